using System.Diagnostics;

namespace Echoform;

/// <summary>The process that runs checks on a core with <see cref="MutationSurvey"/>'s hooks in it, of which one may be a fault.</summary>
public static class Mutant
{
    private static readonly bool[] Reached = new bool[1 << 12];
    private static (int Site, double Factor) fault;

    /// <summary>The result of the operation at a site, scaled if that is the fault's.</summary>
    public static double Real(double value, int site) => value * FactorAt(site);

    /// <inheritdoc cref="Real"/>
    public static Complex Both(Complex value, int site) => value * FactorAt(site);

    /// <summary>Prints each check's number, its seconds and the sites that it reached, and ends with 1 at the first that fails.</summary>
    internal static int Run(int site, double factor, IEnumerable<int> checks)
    {
        fault = (site, factor);
        Check[] all = [.. Check.All];
        using var alone = Workers.Use(1);
        foreach (int index in checks)
        {
            Array.Clear(Reached);
            var clock = Stopwatch.StartNew();
            if (!all[index].Measure().Passed)
            {
                return 1;
            }

            Console.WriteLine(
                string.Join(
                    ' ',
                    [index, (int)clock.ElapsedMilliseconds, .. Reached.Index().Where(own => own.Item).Select(own => own.Index)]
                )
            );
        }

        return 0;
    }

    private static double FactorAt(int site)
    {
        Reached[site] = true;
        return site == fault.Site ? fault.Factor : 1;
    }
}
