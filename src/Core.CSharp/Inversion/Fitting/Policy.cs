namespace Echoform;

/// <summary>Every threshold by which the search and the verdict decide, each with its reason.</summary>
internal static class Policy
{
    // What a misfit means.

    /// <summary>A misfit this small is the shapes' unresolved detail. Nothing more is proposed once it is reached.</summary>
    public const double Explained = 0.015;

    /// <summary>With a misfit above this, shape and material may still be standing in for each other.</summary>
    public const double Unsettled = 0.05;

    /// <summary>Detail below half a wavelength leaves a misfit of at most this.</summary>
    public const double MostDetail = 0.08;

    /// <summary>Imperfect antennas and approximate models leave misfits up to this. Beyond it a fit is no answer, and no start.</summary>
    public const double Poor = 0.3;

    /// <summary>With a misfit above this, a fit is hardly better than no scene at all, and higher frequencies cannot mend it.</summary>
    public const double Hopeless = 0.7;

    // The acceptance test. A claim's price is the share by which it must lower the logarithm of the squared misfit.

    /// <summary>A false body fits errors of the model by up to about 15% of their size.</summary>
    public const double PriceOfBody = 0.35;

    /// <summary>Ripples in a wall fit errors of the instrument about as well as a false body does.</summary>
    public const double PriceOfRipples = PriceOfBody;

    /// <summary>Where less than this share of the squared residual is misfit, the noise already keeps the walls smooth.</summary>
    public const double MostlyMisfit = 0.3;

    /// <summary>Where noise is less than this share of the residual, the rest is misfit and needs no test for structure.</summary>
    public const double LeastNoiseShare = 0.3;

    /// <summary>A gain at each frequency always takes a little of any misfit.</summary>
    public const double PriceOfGain = 0.3;

    /// <summary>A gain for each antenna can hide much of a wrong scene, so it must cut the misfit by about a third more.</summary>
    public const double PriceOfAntennaGains = 0.9;

    /// <summary>Each real unknown gains ½ in χ² from noise alone; half as much again leaves room for chance.</summary>
    public const double ChancePerUnknown = 0.75;

    /// <summary>A fall of χ² by this much more, for each claim, is far out in the tail of chance.</summary>
    public const double ChancePerClaim = 30;

    /// <summary>While bodies are still missing, each explains only its share. So claims are cheaper until the last test.</summary>
    public const double EarlyDiscount = 0.5;

    /// <summary>Below this misfit two final fits differ by their grids, not by their merit.</summary>
    public const double GridMisfit = 1e-3;

    /// <summary>A rival is dropped when its squared misfit is this many times the leader's.</summary>
    public const double Behind = 6;

    /// <summary>Early on, no rival is behind for a misfit below this, nor by less than this share of the squared residual.</summary>
    public const double EarlyMisfit = 0.03,
        EarlyChance = 0.3;

    /// <summary>
    /// Two fits are the same if their walls differ by this share of the area, and their values by this many natural steps.
    /// </summary>
    public const double SameArea = 0.05,
        SameValue = 0.2;

    /// <summary>
    /// A shape leans towards the model that found it, so another may leave this many times the squared misfit and still win.
    /// </summary>
    public const double Leaning = 4;

    /// <summary>That allowance is at least, and at most, these squared misfits.</summary>
    public const double LeastLeaning = 0.0016,
        MostLeaning = 0.1;

    /// <summary>
    /// ABV has had all the frequencies to fit its shape, and will not catch up with a model whose misfit is this much less.
    /// </summary>
    public const double Outrun = 5;

    /// <summary>A rival whose score is within this of the best, times the misfit's share, is named.</summary>
    public const double CloseRival = 0.15;

    // Following the frequencies up.

    /// <summary>
    /// Rivals are followed until the walls have this many resolvable modes. By then the best is clear, and steps are dear.
    /// </summary>
    public const int RivalryModes = 14;

    /// <summary>A frequency this many times the one before is a jump, not a step.</summary>
    public const double Jump = 1.15;

    /// <summary>A frequency less than this many times the last one fitted shows next to no new detail.</summary>
    public const double CloseBy = 1.1;

    /// <summary>On an unsettled shape, fresh materials are tried each time k has grown by this factor.</summary>
    public const double ReseedEvery = 1.6;

    /// <summary>That ends at this many modes, where it would cost more than the rest of the run.</summary>
    public const int ReseedModes = 30;

    /// <summary>A track is given up after this many frequencies in a row with too large a misfit.</summary>
    public const int Patience = 4;

    /// <summary>With fewer measurements than this for each probe, as in backscatter, many shapes fit one frequency alone.</summary>
    public const int FewestPerProbe = 4;

    /// <summary>With less than this share of the pairs measured, the aperture is narrow.</summary>
    public const double NarrowAperture = 0.4;

    // Growing a scene.

    /// <summary>A stage's top frequency is at most this many times the last one's, and adds at most this much to k × radius.</summary>
    public const double StageRatio = 1.45,
        StageStep = 4;

    /// <summary>
    /// Bodies are sought until the walls have this many resolvable modes. What is still unseen by then is below half a wavelength.
    /// </summary>
    public const int ScoutingModes = 36;

    /// <summary>Rivals carried from stage to stage: the lowest frequencies often favour a false one.</summary>
    public const int BeamWidth = 3;

    /// <summary>Rounds of proposals in a stage. Each adds one body at most, and the next stage goes on from there.</summary>
    public const int Rounds = 4;

    /// <summary>Every proposal gets this many steps, and only this many of the best get more.</summary>
    public const int HeatSteps = 3,
        Finalists = 3;

    /// <summary>The most bodies that the search proposes unasked.</summary>
    public const int MostBodies = 8;

    /// <summary>A gain for each antenna is not proposed with fewer measurements than this for each: it would fit anything.</summary>
    public const int FewestPerAntenna = 8;

    // The last fit.

    /// <summary>Beyond this many resolvable modes a solve takes tenths of a second, and the data resolves all that matters.</summary>
    public const int LargeModes = 60;

    /// <summary>A polish takes this many frequencies divided by the resolvable modes, which keeps it to a second or two.</summary>
    public const int PolishBudget = 400;

    /// <summary>
    /// Below this relative residual it is the grid, not the data, that limits a fit. No gain or channel is blamed for less.
    /// </summary>
    public const double Noisy = 0.005;

    /// <summary>Unresolved detail shows most at the highest frequency. A misfit this many times its residual has another cause.</summary>
    public const double Lopsided = 5;

    /// <summary>The gain is freed when that lowers χ² by this much, as it does by chance once in e⁶ times.</summary>
    public const double GainEvidence = 6;

    /// <summary>Where the data leaves the gain uncertain by more than this, an answer must not rest on its being 1.</summary>
    public const double LooseGain = 0.02;

    /// <summary>A wild value is at least this share of the largest one. Anything less does no harm.</summary>
    public const double LeastGlitch = 0.02;

    /// <summary>Each pass leaves out what the last fit showed to be bad. Faults seldom hide behind more than two others.</summary>
    public const int Passes = 4;

    /// <summary>The search starts afresh if mending the data cut the residual to this share: the faults may have misled it.</summary>
    public const double Mended = 0.7;

    // The verdict.

    /// <summary>The least fall in χ² from no scene to the fit. Fitting pure noise gains about half the number of unknowns.</summary>
    public const double LeastSignal = 100;

    /// <summary>The misfit that a model which only approximates the physics may leave without a warning.</summary>
    public const double ExpectedOfApproximation = 0.06;

    /// <summary>A wall less certain than this share of its body's radius draws a warning.</summary>
    public const double LargestBoundaryError = 0.05;

    /// <summary>A value whose standard error is more than this share of its natural size is not determined.</summary>
    public const double LargestRelativeError = 0.25;

    /// <summary>An outline whose expected area error is this has a fair chance of one above 5%, and is no answer.</summary>
    public const double LargestAreaError = 0.035;

    /// <summary>A rival fits as well with up to this many times the squared residual.</summary>
    public const double AsGood = 1.005;

    /// <summary>Two scenes that differ by this area error cannot both be within 5% of the truth.</summary>
    public const double LargestRivalry = 0.1;

    /// <summary>The two halves of the band must agree to this area error, or the scene stands in for another.</summary>
    public const double LargestDisagreement = 0.25;

    /// <summary>
    /// An instrument's own errors remain when the lowest frequency is fitted alone, while a wrong scene's all but vanish. So a misfit is
    /// put down to the instrument only if that fit keeps this share of it.
    /// </summary>
    public const double InstrumentShare = 0.2;

    /// <summary>A misfit of which no scene at all could explain this share is noise that was underestimated, or the instrument's.</summary>
    public const double NoScenesShare = 0.8;

    /// <summary>Continuation needs a start at which the scene is within about a wavelength: kR below this.</summary>
    public const double LargestStartingSize = 2.5;

    /// <summary>
    /// The price of a model, in the order in which they are preferred when they fit equally well: the fewer claims, the better.
    /// </summary>
    public static double PriceOf(Model model) =>
        model == Model.SoundSoft || model == Model.SoundHard ? 0
        : model == Model.Constant ? 0.25
        : model == Model.Dielectric ? 0.3
        : model == Model.Transmission ? 0.6
        : 1;
}
