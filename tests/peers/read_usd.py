"""Prints, as JSON, what OpenUSD finds in a stage at a time in seconds. Places are in world space."""
import json
import sys

from pxr import Gf, Usd, UsdGeom

stage = Usd.Stage.Open(sys.argv[1])
time = Usd.TimeCode(float(sys.argv[2]) * stage.GetTimeCodesPerSecond())
found = {"up": UsdGeom.GetStageUpAxis(stage), "unit": UsdGeom.GetStageMetersPerUnit(stage),
         "end": stage.GetEndTimeCode(), "groups": [], "meshes": {}}
for prim in stage.Traverse():
    to_world = UsdGeom.XformCache(time).GetLocalToWorldTransform(prim)
    if prim.IsA(UsdGeom.PointInstancer):
        group = UsdGeom.PointInstancer(prim)
        poses = [pose * to_world for pose in group.ComputeInstanceTransformsAtTime(time, time)]
        body = stage.GetPrimAtPath(group.GetPrototypesRel().GetTargets()[0]).GetChild("Body")
        found["groups"].append({
            "name": prim.GetMetadata("displayName"),
            "ids": list(group.GetIdsAttr().Get(time)),
            "feet": [list(pose.ExtractTranslation()) for pose in poses],
            "axes": [[list(pose.GetRow3(axis)) for axis in range(3)] for pose in poses],
            "velocities": [list(velocity) for velocity in group.GetVelocitiesAttr().Get(time)],
            "phases": list(UsdGeom.PrimvarsAPI(prim).GetPrimvar("phase").Get(time)),
            "colour": list(UsdGeom.Mesh(body).GetDisplayColorAttr().Get()[0]),
            "top": list(UsdGeom.Mesh(body).GetExtentAttr().Get()[1]),
        })
    elif prim.IsA(UsdGeom.Mesh):
        mesh = UsdGeom.Mesh(prim)
        points = [to_world.Transform(Gf.Vec3d(point)) for point in mesh.GetPointsAttr().Get(time)]
        found["meshes"][prim.GetName()] = {
            "first": list(points[0]),
            "most": [max(point[axis] for point in points) for axis in range(3)],
            "isVisible": mesh.ComputeVisibility(time) != "invisible",
        }
print(json.dumps(found))
