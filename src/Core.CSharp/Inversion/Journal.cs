namespace Echoform;

/// <summary>
/// The fits of an inversion, step by step. The strategy is a deterministic function of them, so a run resumes by starting
/// over and being handed the recorded steps in place of computing them.
/// </summary>
/// <param name="recorded">The steps of an earlier run.</param>
/// <param name="save">Hears all steps so far, after each new one.</param>
internal sealed class Journal(IReadOnlyList<Fit[]> recorded, Action<IReadOnlyList<Fit[]>>? save)
{
    private readonly List<Fit[]> steps = [];

    public static Journal Unsaved => new([], null);

    public Fit[] Step(Func<Fit[]> compute)
    {
        bool isNew = steps.Count >= recorded.Count;
        steps.Add(isNew ? compute() : recorded[steps.Count]);
        if (isNew)
        {
            save?.Invoke(steps);
        }

        return steps[^1];
    }
}
