namespace Echoform.Data;

/// <summary>Tables of a field of which only the magnitude is recorded.</summary>
internal static class Phaseless
{
    public static ComplexMatrix Magnitudes(ComplexMatrix field) => Map(field, value => value.Magnitude);

    public static ComplexMatrix Phases(ComplexMatrix field) => Map(field, value => Complex.FromPolarCoordinates(1, value.Phase));

    /// <summary>A magnitude changes by the part of the field's change that is in phase with the field.</summary>
    public static ComplexMatrix Change(ComplexMatrix change, ComplexMatrix phases) =>
        ComplexMatrix.Create(change.Rows, change.Columns, (row, column) => (change[row, column] / phases[row, column]).Real);

    /// <summary>The adjoint of that: values of magnitudes as changes of the field. With no phases they are so already.</summary>
    public static ComplexMatrix InPhase(ComplexMatrix values, ComplexMatrix? phases) =>
        phases is { } turn
            ? ComplexMatrix.ByRows(values.Rows, values.Columns, (source, row) => row.AddProduct(1, values.Row(source), turn.Row(source)))
            : values;

    private static ComplexMatrix Map(ComplexMatrix values, Func<Complex, Complex> change) =>
        ComplexMatrix.Create(values.Rows, values.Columns, (row, column) => change(values[row, column]));
}
