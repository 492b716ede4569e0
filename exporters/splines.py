"""Our splines as the CAD kernel's curves and surfaces."""

from typing import Any

from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from gonilo.geometry.arrays import Array
from gonilo.geometry.splines import Spline


def _knots(breaks: Array, degree: int) -> tuple[Any, Any]:
    count = len(breaks)
    knots, repeats = TColStd_Array1OfReal(1, count), TColStd_Array1OfInteger(1, count)
    for i, knot in enumerate(breaks.tolist(), start=1):
        knots.SetValue(i, knot)
        repeats.SetValue(i, degree + 1 if i in (1, count) else 1)
    return knots, repeats


def curve_of(spline: Spline) -> Any:
    """A curve in space or, from poles with two columns, in a surface's parameters."""
    array, point, curve = (
        (TColgp_Array1OfPnt, gp_Pnt, Geom_BSplineCurve)
        if spline.poles.shape[1] == 3
        else (TColgp_Array1OfPnt2d, gp_Pnt2d, Geom2d_BSplineCurve)
    )
    poles = array(1, len(spline.poles))
    for i, pole in enumerate(spline.poles.tolist(), start=1):
        poles.SetValue(i, point(*pole))
    return curve(poles, *_knots(spline.breaks, spline.degree), spline.degree)


def surface_of(poles: Array, u: Spline, v: Spline) -> Any:
    """A surface with poles of the shape (u, v, 3), and the knots and degrees of two splines."""
    net = TColgp_Array2OfPnt(1, poles.shape[0], 1, poles.shape[1])
    for i, row in enumerate(poles.tolist(), start=1):
        for j, pole in enumerate(row, start=1):
            net.SetValue(i, j, gp_Pnt(*pole))
    (u_knots, u_repeats), (v_knots, v_repeats) = (_knots(s.breaks, s.degree) for s in (u, v))
    return Geom_BSplineSurface(net, u_knots, v_knots, u_repeats, v_repeats, u.degree, v.degree)
