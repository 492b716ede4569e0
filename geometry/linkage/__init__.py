"""Plane linkages with a quick return: motion, forces, synthesis and members.

After F. Lobe, *Mahalna in vrtilna sprežna gonila s pospešenim povratnim gibanjem*. A point of
the plane is a complex number. The crank turns about the origin.
"""
