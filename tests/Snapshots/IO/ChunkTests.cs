namespace Echoform;

/// <summary>The layouts of HDF5 that the library misreads when left alone, as h5py wrote them.</summary>
public sealed class ChunkTests : ScratchTests
{
    [Theory]
    [InlineData("fixed")]
    [InlineData("implicit")]
    [InlineData("growing_first")]
    [InlineData("growing_last")]
    [InlineData("lzf_raw")]
    [InlineData("lzf_raw_shuffled")]
    [InlineData("checksummed")]
    [InlineData("raw_edges")]
    public void EveryChunkComesToItsPlace(string name) =>
        Assert.Equal(
            Enumerable.Range(0, 24).Select(index => new Complex(Math.Sqrt(index + 2), 1.0 / (index + 7))),
            MeasurementFile.Read(Repository.Fixture("instruments/chunks.h5"), new() { Arrays = $"field={name}" }).Select(row => row.Value)
        );

    [Theory]
    [InlineData("virtual", "Save a copy of the values")]
    [InlineData("paged", "Save it with larger chunks")]
    public void OrTheLayoutIsRefused(string name, string remedy) =>
        Refuse(remedy, $"convert --arrays field={name} -o out.csv", Repository.Fixture("instruments/chunks.h5"));
}
