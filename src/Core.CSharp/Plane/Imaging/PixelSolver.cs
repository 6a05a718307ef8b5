namespace Echoform.Plane;

/// <summary>
/// Total fields in a pixel medium, by bilinear finite elements with a node at each cell's corner. The unknown is the scattered field,
/// A uˢ = (A₀ − A) uⁱⁿᶜ, so the incident waves stay exact. Rows of nodes couple only to their neighbours, and block elimination takes
/// side⁴ operations where a volume integral equation takes side⁶.
/// </summary>
internal sealed class PixelSolver
{
    /// <summary>
    /// A 1-D element's mass is length × (mean² + γ difference²). This γ leaves a dispersion error of fourth order; 0 is the midpoint rule.
    /// </summary>
    private const double Blend = 1.0 / 6;

    /// <summary>The dispersion correction is a series in κh, and is held at this where a cell is too coarse for it.</summary>
    private const double MostCorrection = 0.3;

    private readonly PixelMedium medium;
    private readonly Complex wavenumber;
    private readonly int side,
        layers,
        width;

    /// <summary>a − 1 in each cell, and k²h²(b − 1) for its four corners to share.</summary>
    private readonly Complex[] weights,
        masses;

    /// <summary>For each of the nine neighbours, every node's entry of A.</summary>
    private readonly Complex[,,] stencil;

    public PixelSolver(PixelMedium medium, Complex wavenumber)
    {
        (this.medium, this.wavenumber, side) = (medium, wavenumber, medium.Grid.Side);
        weights = Array.ConvertAll(medium.Contrasts[medium.Cells..], logarithm => Complex.Exp(logarithm) - 1);
        masses = [.. Enumerable.Range(0, medium.Cells).Select(cell => MassRate(cell) * medium.Contrasts[cell])];
        var absorbing = Absorbing();
        (layers, width) = (absorbing.Length, side + 2 * absorbing.Length - 1);
        Element inner = Element.Of(medium.Grid.Step, Blend, 1);
        stencil = Assemble([.. absorbing.Reverse(), .. Enumerable.Repeat(inner, side), .. absorbing]);
    }

    /// <summary>The discrete Green's function is too large by 1/(1 − k²h²/12), and so is what a receiver hears.</summary>
    public Complex Scale => 1 / (1 - SquaredStep / 12);

    private Complex SquaredStep => wavenumber * wavenumber * medium.Grid.Step * medium.Grid.Step;

    /// <summary>The corners of a grid's cells.</summary>
    public static Complex[] Nodes(SquareGrid grid) => new SquareGrid(grid.Centre, grid.HalfWidth + grid.Step / 2, grid.Side + 1).Points;

    /// <summary>A cell's corners: lower left, lower right, upper left and upper right.</summary>
    public static int Corner(int side, int cell, int corner) => cell + cell / side + corner % 2 + corner / 2 * (side + 1);

    /// <summary>
    /// What a cell's mass gains with b. The factor 1 − κ²h²/12, at the cell's own κ, keeps the fourth order of a lumped mass.
    /// </summary>
    public Complex MassRate(int cell) =>
        SquaredStep * (1 - Math.Clamp((SquaredStep * (1 + medium.Contrasts[cell]) / (1 + weights[cell])).Real / 12, 0, MostCorrection));

    /// <summary>(A₀ − A) u for each column of nodal values: the sources that the contrast makes of a field.</summary>
    public ComplexMatrix Induced(ComplexMatrix fields)
    {
        var sources = new ComplexMatrix(fields.Rows, fields.Columns);
        for (int cell = 0; cell < medium.Cells; cell++)
        {
            // With no contrast of a, a cell couples each corner to itself alone.
            for (int pair = 0; pair < 16; pair += weights[cell] == 0 ? 5 : 1)
            {
                var entry = Contrast(cell, pair / 4, pair % 4);
                if (entry != 0)
                {
                    sources.Row(Corner(side, cell, pair / 4)).AddScaled(-entry, fields.Row(Corner(side, cell, pair % 4)));
                }
            }
        }

        return sources;
    }

    /// <summary>The total fields at the nodes, for incident waves in columns.</summary>
    public ComplexMatrix Solve(ComplexMatrix incident)
    {
        var total = incident.Copy();
        using var workspace = Workspace.Open();
        var (sources, inverses, fields) = (Induced(incident), new ComplexMatrix[width], new ComplexMatrix[width]);
        var identity = ComplexMatrix.Create(width, width, (row, column) => row == column ? 1 : 0);
        int first = layers - 1;
        for (int row = 0; row < width; row++)
        {
            ComplexMatrix block = new(width, width),
                load = new(width, incident.Columns);
            Couple(row, 0, 1, identity, block);
            if (row >= first && row <= first + side)
            {
                sources.RowRange((row - first) * (side + 1), side + 1).CopyTo(load.RowRange(first, side + 1));
            }

            if (row > 0)
            {
                // The Schur complement D − L S⁻¹ Lᵀ, of a symmetric S.
                var half = new ComplexMatrix(width, width);
                Couple(row, -1, 1, inverses[row - 1], half);
                Couple(row, -1, -1, half.Transpose(), block);
                Couple(row, -1, -1, fields[row - 1], load);
            }

            inverses[row] = new LuFactorization(block).Solve(identity);
            fields[row] = MatrixProduct.Multiply(inverses[row], load);
        }

        for (int row = width - 2; row >= first; row--)
        {
            using var inner = Workspace.Open();
            var load = new ComplexMatrix(width, incident.Columns);
            Couple(row, 1, 1, fields[row + 1], load);
            MatrixProduct.Accumulate(-1, inverses[row], load, fields[row]);
        }

        for (int node = 0; node < total.Rows; node++)
        {
            total.Row(node).AddScaled(1, fields[first + node / (side + 1)].Row(first + node % (side + 1)));
        }

        return total;
    }

    /// <summary>
    /// Under the midpoint rule an element of length 2i/κ lets no wave of normal wavenumber κ through, and reflects none of any (Guddati's
    /// absorbing layers). These take steep, oblique, grazing and evanescent waves. The factor matches the inner elements' impedance.
    /// </summary>
    private Element[] Absorbing() =>
        Array.ConvertAll(
            [new Complex(0, Math.Max(wavenumber.Real, 3 / medium.Grid.HalfWidth)), new Complex(0.25, 0.25) * wavenumber, 0.85 * wavenumber],
            normal => Element.Of(2 * Complex.ImaginaryOne / normal, 0, 1 - 0.75 * SquaredStep / 12)
        );

    /// <summary>A cell's entry of A − A₀ between two of its corners.</summary>
    private Complex Contrast(int cell, int from, int to) =>
        from == to ? weights[cell] * (0.5 + 2 * Blend) - masses[cell] / 4
        : (from ^ to) == 3 ? weights[cell] * (2 * Blend - 0.5)
        : weights[cell] * (-2 * Blend);

    /// <summary>The outermost nodes are held at zero, and left out.</summary>
    private Complex[,,] Assemble(Element[] elements)
    {
        var (entries, squared) = (new Complex[width, 9, width], wavenumber * wavenumber);
        for (int element = 0; element < elements.Length * elements.Length; element++)
        {
            var (up, along) = Math.DivRem(element, elements.Length);
            bool isCell = Math.Min(up, along) >= layers && Math.Max(up, along) < layers + side;
            for (int pair = 0; pair < 16; pair++)
            {
                var (from, to) = Math.DivRem(pair, 4);
                int row = up + from / 2 - 1,
                    column = along + from % 2 - 1;
                if (Math.Min(row, column) >= 0 && Math.Max(row, column) < width)
                {
                    var (x, y) = (elements[along].Between(from % 2 == to % 2), elements[up].Between(from / 2 == to / 2));
                    entries[row, 3 * (to / 2 - from / 2 + 1) + to % 2 - from % 2 + 1, column] +=
                        x.Stiffness * y.Mass
                        + x.Mass * (y.Stiffness - squared * y.Mass)
                        + (isCell ? Contrast((up - layers) * side + along - layers, from, to) : 0);
                }
            }
        }

        return entries;
    }

    /// <summary>target += sign × (the tridiagonal block from a row of nodes to the one below, itself or the one above) × values.</summary>
    private void Couple(int row, int step, int sign, ComplexMatrix values, ComplexMatrix target)
    {
        for (int column = 0; column < width; column++)
        {
            for (int other = Math.Max(0, column - 1); other <= Math.Min(width - 1, column + 1); other++)
            {
                target.Row(column).AddScaled(sign * stencil[row, 3 * (step + 1) + other - column + 1, column], values.Row(other));
            }
        }
    }

    private readonly record struct Element(Complex Stiffness, Complex OwnMass, Complex CrossMass)
    {
        public static Element Of(Complex length, double blend, Complex factor) =>
            new(factor / length, factor * length * (0.25 + blend), factor * length * (0.25 - blend));

        public (Complex Stiffness, Complex Mass) Between(bool isSame) => isSame ? (Stiffness, OwnMass) : (-Stiffness, CrossMass);
    }
}
