"""The XDMF series, read back as ParaView reads it."""

import importlib.util
import unittest

import h5py
import numpy as np
from program import CONTACT, ProgramTest


def read_series(index):
    """Yields each time, with its faces along each axis and its temperature."""
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
    from vtkmodules.vtkIOXdmf2 import vtkXdmfReader

    reader = vtkXdmfReader()
    reader.SetFileName(str(index))
    reader.UpdateInformation()
    for time in reader.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()):
        reader.UpdateTimeStep(time)
        grid = reader.GetOutputDataObject(0)
        axes = [grid.GetXCoordinates(), grid.GetYCoordinates(), grid.GetZCoordinates()]
        T = vtk_to_numpy(grid.GetCellData().GetArray("T")).copy()
        yield time, [vtk_to_numpy(axis).copy() for axis in axes], T


@unittest.skipUnless(importlib.util.find_spec("vtkmodules"), "VTK is absent: pip install vtk")
class XdmfTest(ProgramTest):
    def test_vtk_finds_the_times_coordinates_and_values(self):
        axes = {
            "x": "{from: 1, to: 2, cells: 6, growth: 1.2}",
            "y": "{from: -1, to: 0, cells: 5}",
            "z": "{from: 0, to: 3, cells: 4}",
        }
        for names, precision in [("x", "double"), ("xy", "single"), ("xyz", "double")]:
            out = self.folder / names
            self.cryoflame(
                *["run", CONTACT, "--out", out],
                mesh="{" + ", ".join(f"{name}: {axes[name]}" for name in names) + "}",
                boundaries="{" + ", ".join(f"{name}: slip_wall" for name in names) + "}",
                initial="{p: 5e6, T: 200 + " + " + ".join(f"7 * {name}^2" for name in names) + "}",
                time="{end: 2.5e-4}",
                output=f"{{interval: 1e-4, precision: {precision}, compress: true}}",
            )
            series = list(read_series(out / "fields.xdmf"))
            np.testing.assert_allclose([row[0] for row in series], [0, 1e-4, 2e-4, 2.5e-4])
            for number, (_, faces, T) in enumerate(series):
                with h5py.File(out / f"fields_{number:06}.h5") as file:
                    np.testing.assert_array_equal(T, file["T"][:].ravel())
                    for name, found in zip("xyz", faces, strict=True):
                        np.testing.assert_array_equal(found, file[f"{name}_faces"])


if __name__ == "__main__":
    unittest.main()
