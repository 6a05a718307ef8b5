namespace Echoform;

/// <summary>Gathers a file's rows. Those at 0 Hz hold no wave, and are left out with a note.</summary>
internal sealed class RowCollector(InputFile file)
{
    private readonly MeasurementSetBuilder builder = new();
    private int atZero;

    public void Add(in Measurement row)
    {
        if (row.Wavenumber == 0)
        {
            atZero++;
            return;
        }

        builder.Add(row);
    }

    public MeasurementSet Build()
    {
        if (atZero > 0)
        {
            file.Warn($"{atZero} values at 0 Hz were left out.");
        }

        return builder.Build();
    }
}
