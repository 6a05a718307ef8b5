namespace Echoform;

/// <summary>Against the authors' code. The laboratory's files are in the surveys' stage of CI.</summary>
public sealed class OutsideDataTests : ScratchTests
{
    [OutsideDataTheory]
    [InlineData("soft", "sound-soft")]
    [InlineData("hard", "sound-hard")]
    [InlineData("impedance", "constant --impedance 0.7-0.2i")]
    [InlineData("abv", "abv --delta 21.650635094610966")]
    [InlineData("transmission", "transmission --delta 21.650635094610966")]
    [InlineData("transmission_delta0.5", "transmission --delta 0.5")]
    [Trait("Size", "Large")]
    public void BothSolversMatchTheAuthorsFields(string name, string model)
    {
        string reference = Repository.Outside($"forward/starfish_{name}.csv");
        foreach (string solver in new[] { "fast", "paper" })
        {
            Succeed($"simulate --shape starfish --model {model} --solver {solver} --tolerance 5e-10 -o {solver}.csv --like", reference);
            Assert.InRange(MeasurementFile.Read($"{solver}.csv").RelativeError(MeasurementFile.Read(reference)), 0, 1e-9);
        }
    }

    [OutsideDataTheory]
    [Trait("Size", "Large")]
    [InlineData("--model abv", 6e-3)]
    [InlineData("--model abv --method paper --preset authors", 6e-2)]
    [Trait("Stage", "Surveys")]
    public void TheAuthorsAirplaneIsRecovered(string options, double mostError)
    {
        string data = Repository.Outside("inverse/airplane-k10.csv"),
            truth = Repository.Outside("shapes/airplane-detailed.csv");
        Succeed($"invert {options} -o out", data, "--truth", truth);
        Assert.InRange((double)Result("out")["areaError"]!, 0, mostError);
    }

    [OutsideDataTheory]
    [InlineData("matlab/starfish3_u_meas_v7.mat")]
    [Trait("Size", "Large")]
    public void TheAuthorsMatFileInvertsAgainstItsOwnShape(string name)
    {
        Succeed("invert -o out", Repository.Outside(name));
        Assert.InRange((double)Result("out")["areaError"]!, 0, 2e-2);
    }

    /// <summary>The expected values are those that h5py finds in the file.</summary>
    [OutsideDataTheory]
    [InlineData("matlab/matlab-v73-layouts.mat")]
    public void MatlabsOwnVersion73LayoutsAreRead(string name)
    {
        var data = InputFile
            .Read(Repository.Outside(name), null, file => MatlabFormat.Variables(file, "data", "complex_", "struct2_", "type"))["data"]
            .Structs.Single();
        var complex = Assert.IsType<MatlabNumbers>(data["complex_"]);
        Assert.Equal((2, 3), (complex.Real[0], complex.Imaginary![0]));
        Assert.Equal(2, data["struct2_"].Structs.Count());
        Refuse("The file holds data", "invert", Repository.Outside(name));
    }
}
