using System.Runtime.InteropServices;
using System.Text;

namespace Echoform.Plane;

/// <summary>Every number of a scene, for a key.</summary>
internal static class SceneKey
{
    public static byte[] Of(Scene? scene)
    {
        List<byte> bytes = [];
        void Add<T>(ReadOnlySpan<T> values)
            where T : struct
        {
            bytes.AddRange(BitConverter.GetBytes(values.Length));
            bytes.AddRange(MemoryMarshal.AsBytes(values));
        }

        Add<byte>(Encoding.UTF8.GetBytes($"{scene?.Background.Polarisation}"));
        foreach (var (index, body) in (scene?.All ?? []).Index())
        {
            Add<byte>(Encoding.UTF8.GetBytes(body.Model.Name + body.Shape.Primitive?.Kind));
            Add<Complex>(body.Shape.Series);
            Add<double>([scene!.Background.LossTangent, scene.Parents[index] ?? -1, .. body.Material.Parameters, .. body.Model.Knots]);
        }

        if (scene?.Background is { Material: { } own } background)
        {
            Add<byte>(Encoding.UTF8.GetBytes($"{own.Model} {background.IsFitted}"));
            Add<double>([.. own.Parameters, .. own.Model.Knots]);
        }

        if (scene?.Models.Any(model => model.NeedsUnits) == true)
        {
            Add<double>([scene.Background.Speed ?? 0, scene.Background.UnitOfLength ?? 1]);
        }

        if (scene?.Background.Signature() is [_, ..] signature)
        {
            Add<double>(signature);
        }

        return [.. bytes];
    }

    /// <summary>Every number of the ground, the known bodies and the antennas, for a key. It is empty where there are none.</summary>
    public static double[] Signature(this Background background)
    {
        static double[] Parts(IEnumerable<Complex> values) => [.. values.SelectMany(value => new[] { value.Real, value.Imaginary })];
        var antennas = background.Antennas;
        double[] ofMedia = background.IsOpen
            ? []
            :
            [
                background.Ground?.Level ?? double.NaN,
                background.HostBody ?? -1,
                .. background.Known.SelectMany(body => Parts(body.Shape.Series)),
                .. background.Fillings.SelectMany(
                    IEnumerable<double> (own) =>
                        [
                            own.Count,
                            .. own.Material.Model.Name.Select(letter => (double)letter),
                            .. own.Material.Parameters,
                            .. own.Material.Model.Knots,
                        ]
                ),
            ];
        return antennas.AreIdeal
            ? ofMedia
            :
            [
                .. ofMedia,
                (int)antennas.Fitted,
                antennas.ArePoints ? 1 : 0,
                antennas.PhaseCentre,
                antennas.Directivity,
                antennas.SquaredAperture,
                antennas.Aim ?? double.NaN,
                .. Parts([antennas.Focus?.AsComplex ?? 0, .. antennas.Places, .. antennas.Moves]),
            ];
    }
}
