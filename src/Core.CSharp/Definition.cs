using System.Security.Cryptography;
using System.Text;

namespace Echoform;

/// <summary>The name and the parameters of a user's own model or family, checked, and the way in which its formula is called.</summary>
internal sealed class Definition
{
    /// <summary>The names that any body's claims may have beside its parameters.</summary>
    private static readonly string[] Claimed =
        "exists model outline area top cover centroidX centroidY centreX centreY extentX extentY meanThickness scale angle".Split(' ');

    private readonly string subject;

    /// <param name="kind">"model" or "family", for messages.</param>
    /// <param name="name">As files and results have it.</param>
    /// <param name="parameters">In the order in which values are given.</param>
    /// <param name="takenNames">Those that are built in.</param>
    /// <param name="takenValues">The names that Echoform itself reports beside the parameters.</param>
    public Definition(string kind, string name, IEnumerable<Parameter> parameters, IEnumerable<string> takenNames, string[] takenValues)
    {
        (Name, Parameters, subject) = (name, [.. parameters], $"The {name} {kind}");
        InvalidInputException.Require(
            name is [>= 'a' and <= 'z', ..] && name.All(own => char.IsAsciiLetterLower(own) || char.IsAsciiDigit(own) || own == '-'),
            $"The name of a {kind}",
            $"\"{name}\"",
            "small letters, digits and hyphens, from a letter"
        );
        Require(!takenNames.Contains(name), "has a name that is built in. Choose another.");
        HashSet<string> seen = new([.. takenValues, .. Claimed], StringComparer.OrdinalIgnoreCase);
        foreach (var (own, start, lower, upper) in Parameters)
        {
            Require(
                own is [var first, ..] && char.IsAsciiLetter(first) && own.All(char.IsAsciiLetterOrDigit),
                $"has a parameter named \"{own}\". Use letters and digits, from a letter."
            );
            Require(seen.Add(own), $"has a parameter named \"{own}\", which is taken. Choose another name.");
            Require(
                double.IsFinite(upper - lower) && lower < upper,
                FormattableString.Invariant($"bounds {own} by {lower} and {upper}. Give finite bounds, the lower one first.")
            );
            Require(
                start >= lower && start <= upper,
                FormattableString.Invariant($"starts {own} at {start}, outside its bounds of {lower} to {upper}.")
            );
        }
    }

    public string Name { get; }

    public Parameter[] Parameters { get; }

    public double[] Starts => Array.ConvertAll(Parameters, own => own.Start);

    public ParameterRange[] Ranges => Array.ConvertAll(Parameters, own => own.Range);

    public IEnumerable<(string Name, double Value)> Describe(double[] values) => Parameters.Zip(values, (own, value) => (own.Name, value));

    /// <summary>The values as a formula takes them. Throws unless there is one for each parameter, within its bounds.</summary>
    public IReadOnlyDictionary<string, double> Named(double[] values)
    {
        if (values.Length != Parameters.Length)
        {
            throw Fault($"takes {Parameters.Length} values ({Names}), and was given {values.Length}.");
        }

        Dictionary<string, double> named = new(values.Length);
        foreach (var (own, value) in Parameters.Zip(values))
        {
            named[own.Name] =
                value >= own.Lower && value <= own.Upper
                    ? value
                    : throw new InvalidInputException(
                        FormattableString.Invariant(
                            $"{subject} has {own.Name} = {value}, outside its bounds of {own.Lower} to {own.Upper}."
                        )
                    );
        }

        return named;
    }

    /// <summary>Runs the user's formula, and says which names there are if it asks for another.</summary>
    public T Call<T>(Func<T> formula)
    {
        try
        {
            return formula();
        }
        catch (KeyNotFoundException failure)
        {
            throw Fault($"has the values {Names}, and its formula asks for another. {failure.Message}", failure);
        }
    }

    /// <summary>The error for a formula's result that cannot be used.</summary>
    public InvalidInputException BadResult(FormattableString result, IReadOnlyDictionary<string, double> values, string rule) =>
        Fault(
            $"gives {FormattableString.Invariant(result)}"
                + string.Concat(values.Select(own => FormattableString.Invariant($", {own.Key} = {own.Value:G6}")))
                + $". {rule}"
        );

    public InvalidInputException Fault(string complaint, Exception? cause = null) =>
        new($"{subject} {complaint}", cause) { IsOfDefinition = true };

    /// <summary>
    /// The name with a hash of the parameters and of what the formula gives, so that stored work is not taken for that of a changed one.
    /// Nine digits leave out the rounding, which differs between processors.
    /// </summary>
    public string Fingerprint(double[] arguments, Func<double, IReadOnlyDictionary<string, double>, Complex[]> formula)
    {
        Complex[] Sample(double argument, double[] values)
        {
            try
            {
                return formula(argument, Named(values));
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                // A formula need hold only where it is used: a table, say, only within its band.
                return [];
            }
        }

        double[] inside = [.. Parameters.Select((own, index) => own.Lower + (own.Upper - own.Lower) / (index + Math.E))];
        var numbers = arguments
            .SelectMany(argument => Sample(argument, Starts).Concat(Sample(argument, inside)))
            .Concat(Parameters.SelectMany(own => new Complex[] { own.Start, own.Lower, own.Upper }));
        string text = Names + string.Concat(numbers.Select(own => FormattableString.Invariant($" {own.Real:G9} {own.Imaginary:G9}")));
        return $"{Name} {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12]}";
    }

    private string Names => string.Join(", ", Parameters.Select(own => own.Name).DefaultIfEmpty("none"));

    private void Require(bool rule, string complaint)
    {
        if (!rule)
        {
            throw Fault(complaint);
        }
    }
}
