namespace Echoform;

/// <summary>One quantity of a map: its column, its name in words, its value in the background, and its value in each cell.</summary>
internal sealed record MapQuantity(string Column, string Name, double Outside, double[] Values);

/// <summary>A pixel map in the quantities that its user thinks in.</summary>
internal static class MapTable
{
    public const string Name = "map.csv";

    /// <summary>The real quantity first, and then the loss. One that no wave measures, as in metal, is NaN.</summary>
    public static MapQuantity[] Quantities(PixelMap map, double? backgroundSpeed)
    {
        MapQuantity Of(string column, string name, Func<Complex, double> value) =>
            new(column, name, value(map.Outside), [.. map.RefractiveIndices.Select(value)]);
        static double Running(Complex index, double value) => index.Real > Math.Abs(index.Imaginary) ? value : double.NaN;
        if (map.Scan.Background is { Polarisation: not Polarisation.Scalar } or { Material.Model.Physics: Physics.Electromagnetic })
        {
            return
            [
                Of("permittivity", "permittivity", index => (index * index).Real),
                Of("loss_tangent", "loss tangent", index => Running(index, Math.Tan(2 * index.Phase))),
            ];
        }

        double outside = 1 / map.Scan.WaveAt(map.Window[^1]).Host.Contrast.Magnitude;
        double[] densities = Array.ConvertAll(map.Medium.Contrasts[map.Medium.Cells..], logarithm => outside * Math.Exp(-logarithm.Real));
        return
        [
            Of(backgroundSpeed is null ? "speed_ratio" : "speed", backgroundSpeed is null ? "speed ratio" : "wave speed", index =>
                Running(index, (backgroundSpeed ?? 1) / index.Real)
            ),
            Of("attenuation_db_per_wavelength", "loss in dB per wavelength", index => Running(index, LossPerWavelength(index))),
            .. map.Scan.Count > 1 ? [new("density_ratio", "density ratio", outside, densities)] : Array.Empty<MapQuantity>(),
        ];
    }

    /// <summary>In dB. A wave loses exp(−2π Im/Re) over its own wavelength.</summary>
    public static double LossPerWavelength(Complex index) => 40 * Math.PI / Math.Log(10) * index.Imaginary / index.Real;

    public static void Write(string path, PixelMap map, double? backgroundSpeed)
    {
        var quantities = Quantities(map, backgroundSpeed);
        OutputFile.WriteTable(
            path,
            ["x", "y", "index_re", "index_im", .. quantities.Select(quantity => quantity.Column)],
            map.Points.Zip(map.RefractiveIndices)
                .Select(
                    IEnumerable<object?> (cell, index) =>
                        [
                            cell.First.X,
                            cell.First.Y,
                            cell.Second.Real,
                            cell.Second.Imaginary,
                            .. quantities.Select(quantity => (object)quantity.Values[index]),
                        ]
                )
        );
    }
}
