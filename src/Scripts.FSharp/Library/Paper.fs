/// The settings that the experiments of Askham and Borges' section 4 share.
module Echoform.Experiments.Paper

open Echoform

let speedRatio: float = 0.5

let densityRatio: float = 1.2 / 0.7

/// The paper's highest wavenumber for an experiment, or a low one under --quick.
let highest (setup: Setup) (full: float) : float = if setup.Quick then 4.0 else full

/// k = 1, 1.5, …, highest.
let wavenumbers (highest: float) : float list = [ 1.0 .. 0.5 .. highest ]

/// δ₀ = √3 k_max.
let referenceDelta (highest: float) : float = sqrt 3.0 * highest

/// The paper's label for δ₀ times a share.
let deltaLabel (share: float) : string =
    if share = 1.0 then "δ₀"
    elif share > 1.0 then $"{share}δ₀"
    else $"δ₀/{1.0 / share}"

/// The shares δ/δ₀ = 4⁻ʲ for these j; under --quick, for the first and the middle one.
let shares (setup: Setup) (powers: int list) : float list = [
    for power in (if setup.Quick then [ powers.Head; powers[powers.Length / 2] ] else powers) -> 4.0 ** float -power
]

/// Data from the ABV impedance at δ₀ (section 4.1).
let impedanceData (shape: Curve) (highest: float) : Data =
    Data.create shape (Material.Abv(referenceDelta highest, speedRatio, densityRatio)) (wavenumbers highest)

/// Transmission data for the detailed airplane, or --shape, at a share of δ₀ and k up to 40 (section 4.2).
let transmissionData (setup: Setup) (share: float) : Data =
    let top = highest setup 40.0
    let material = Material.Transmission(share * referenceDelta top, speedRatio, densityRatio)
    Data.create (Setup.shapeOr (Shapes.DetailedAirplane()) setup) material (wavenumbers top)

let private options (setup: Setup) (model: Model) (constantFirst: bool) =
    let authors = PaperOptions.Authors

    let settings =
        PaperOptions(
            ImpedanceSteps = authors.ImpedanceSteps,
            ModesPerWavenumber = authors.ModesPerWavenumber,
            CurvatureEnergyShare = authors.CurvatureEnergyShare,
            AuthorsFilter = authors.AuthorsFilter,
            NodesPerWavelength = authors.NodesPerWavelength,
            MinimumNodes = (if setup.Quick then 80 else authors.MinimumNodes),
            ConstantFirst = constantFirst
        )

    InversionOptions(Method = Method.Paper, Model = model, Paper = settings)

/// The paper's method as the authors ran it for their figures; on a coarser grid under --quick.
let method (setup: Setup) (model: Model) : InversionOptions = options setup model false

/// The same, started from the shape that a constant impedance finds.
let constantFirst (setup: Setup) (model: Model) : InversionOptions = options setup model true
