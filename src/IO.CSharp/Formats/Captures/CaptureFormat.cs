namespace Echoform;

/// <summary>Stops an array's capture of a solid from being fitted as sound in a fluid, which would give sizes that are wrong.</summary>
internal sealed class CaptureFormat : IMeasurementFormat
{
    public bool Recognises(InputFile file, ReadOptions options) => CaptureFile.Recognises(file, options);

    public FileContents Read(InputFile file, ReadOptions options) =>
        throw new InvalidInputException(
            "This is an array's capture of a solid, whose shear waves no model here holds, so it can only be imaged. Use the command image, or TotalFocusing."
        );
}
