"""Render a STEP file to a PNG picture, as for the manual.

    python docs/render_solid.py out/worm.step worm.png [AZIMUTH ELEVATION [UP]]

It needs a screen; on a server, run it under ``xvfb-run -a``. UP is x, y or z.
"""

import sys
from math import cos, radians, sin

import cadquery as cq
import vtk
from cadquery.occ_impl.assembly import toVTKAssy


def render(source, picture, azimuth=25, elevation=20, up="x"):
    try:
        assembly = cq.Assembly.importStep(source)
    except ValueError:
        assembly = cq.Assembly(cq.importers.importStep(source), color=cq.Color(0.62, 0.66, 0.7))
    renderer = vtk.vtkRenderer()
    renderer.SetBackground(1, 1, 1)
    for actor in toVTKAssy(assembly, linewidth=1, tolerance=2e-3, angularTolerance=0.15):
        renderer.AddActor(actor)
    turn, tilt, first = radians(float(azimuth)), radians(float(elevation)), "xyz".index(up)
    eye, upward = [0, 0, 0], [0, 0, 0]
    upward[first], eye[first] = 1, sin(tilt)
    eye[first - 2], eye[first - 1] = cos(tilt) * cos(turn), cos(tilt) * sin(turn)
    camera = renderer.GetActiveCamera()
    camera.SetPosition(*eye)
    camera.SetFocalPoint(0, 0, 0)
    camera.SetViewUp(*upward)
    camera.ParallelProjectionOn()
    vtk.vtkLightKit().AddLightsToRenderer(renderer)
    window = vtk.vtkRenderWindow()
    window.SetOffScreenRendering(1)
    window.SetSize(1200, 850)
    window.AddRenderer(renderer)
    renderer.ResetCameraScreenSpace(0.98)
    window.Render()
    image = vtk.vtkWindowToImageFilter()
    image.SetInput(window)
    writer = vtk.vtkPNGWriter()
    writer.SetInputConnection(image.GetOutputPort())
    writer.SetFileName(picture)
    writer.Write()


if __name__ == "__main__":
    render(*sys.argv[1:])
