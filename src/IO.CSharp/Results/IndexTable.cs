namespace Echoform;

/// <summary>A function of the refractive index that users think in: its column, and its name in words with its unit.</summary>
internal sealed record IndexQuantity(string Column, string Name, Func<Wave, Complex, double> Of);

/// <summary>Each body's refractive index against frequency, under its law and as measured.</summary>
internal static class IndexTable
{
    public const string Name = "spectrum.csv";

    /// <summary>The real quantity, and then the loss. Without real units both are ratios.</summary>
    public static IndexQuantity[] Quantities(Scene scene)
    {
        bool isSound = scene.Models.Any(model => model.Physics == Physics.Acoustic),
            hasUnits = scene.Background.PhysicsOfSpeed == (isSound ? Physics.Acoustic : Physics.Electromagnetic);
        IndexQuantity permittivity = new("permittivity", "permittivity", (_, index) => (index * index).Real);
        return (isSound, hasUnits) switch
        {
            (false, true) =>
            [
                permittivity,
                new("conductivity", "conductivity (S/m)", (wave, index) => (index * index).Imaginary * wave.UnitConductivity),
            ],
            (false, false) => [permittivity, new("loss_tangent", "loss tangent", (_, index) => Math.Tan(2 * index.Phase))],
            (true, true) =>
            [
                new("speed", "speed (m/s)", (wave, index) => wave.Background.MetresPerSecond!.Value / index.Real),
                new("attenuation_db_per_cm", "attenuation (dB/cm)", (wave, index) =>
                    wave.Wavenumber * index.Imaginary * wave.UnitAttenuation
                ),
            ],
            _ =>
            [
                new("speed_ratio", "speed ratio", (_, index) => 1 / index.Real),
                new("attenuation_db_per_wavelength", "loss in dB per wavelength", (_, index) => MapTable.LossPerWavelength(index)),
            ],
        };
    }

    public static void Write(string path, InversionResult result)
    {
        var background = result.Scene.Background;
        IndexQuantity[] quantities =
        [
            new("index_re", "", (_, index) => index.Real),
            new("index_im", "", (_, index) => index.Imaginary),
            .. Quantities(result.Scene),
        ];
        IEnumerable<string> Header(string prefix) =>
            quantities.Select(own => prefix + own.Column).Concat(quantities.Select(own => $"{prefix}{own.Column}_error"));
        IEnumerable<object?> Cells(Wave wave, RefractiveIndex? index) =>
            quantities
                .Select(own => (object?)(index is null ? null : own.Of(wave, index.Value)))
                .Concat(quantities.Select(own => (object?)index?.ErrorOf(value => own.Of(wave, value))));
        OutputFile.WriteTable(
            path,
            ["body", "k", "frequency", .. Header(""), .. Header("measured_")],
            result.Spectrum.Select(
                IEnumerable<object?> (point) =>
                    [
                        point.Body,
                        point.Wavenumber,
                        point.Wavenumber * background.Speed / (2 * Math.PI),
                        .. Cells(background.At(point.Wavenumber), point.Law),
                        .. Cells(background.At(point.Wavenumber), point.Measured),
                    ]
            )
        );
    }
}
