namespace Echoform.Plane;

/// <summary>The modes and the nodes that an effort means for a wall.</summary>
internal static class GridRules
{
    /// <summary>Nodes on each side of a polygon, for about four digits.</summary>
    private const int PerPenetrableSide = 16,
        PerImpenetrableSide = 28;

    /// <summary>A wave's modes fade over this many beyond its own number, on the two sides together.</summary>
    private const int SpareModes = 8;

    private const int NodesPerRipple = 5;

    extension(Effort effort)
    {
        /// <summary>
        /// Nodes beyond those that the modes ask for. The widest quadrature takes 33; a search makes do with a narrower one.
        /// </summary>
        public int SpareNodes =>
            effort.Fidelity switch
            {
                Fidelity.Sketch => 12,
                Fidelity.Coarse => 16,
                _ => 40,
            };

        /// <summary>
        /// Materials may ask for this many times the nodes that the shapes need. More is a fit that has run away, to mimic a wall.
        /// </summary>
        public double Allowance =>
            effort.Fidelity switch
            {
                Fidelity.Sketch => 2,
                Fidelity.Coarse => 3,
                _ => 6,
            };

        /// <summary>The curve has half as many modes as nodes. Sharp bends spread a move's modes over about twice their range.</summary>
        public double NodesPerMode => effort.Oversampling * (effort.Fidelity > Fidelity.Plain ? 4.5 : 3.5);

        /// <summary>Nodes for each shortest wavelength, inside or out: 4 gives about three digits, and 5 about five.</summary>
        public double NodesPerWavelength => effort.Fidelity == Fidelity.Full ? 5 : 4;

        /// <summary>The digits of the surroundings' Green's function.</summary>
        public double Digits => Math.Min(Surroundings.RoughDigits, 0.5 - Math.Log10(effort.Accuracy));

        /// <summary>The size of the cylindrical waves that may be left out.</summary>
        public double WaveTolerance => effort.Accuracy / 10;

        /// <summary>
        /// The node spacings from another wall at which the trapezoid rule, whose error is exp(−2π × spacings), is good enough.
        /// </summary>
        public double Clearance => -Math.Log(effort.Accuracy / 30) / (2 * Math.PI);

        /// <summary>
        /// The same between two walls. Across a thin layer their kernels nearly cancel, and the thickness is read from what is left.
        /// </summary>
        public double ClearanceOfWalls => effort.Fidelity > Fidelity.Plain ? 3 : 1.5;

        /// <summary>The nodes that a shape with this many modes needs.</summary>
        public int NodesFor(int modes) => NodeCount.Round(effort.NodesPerMode * modes + effort.SpareNodes, effort.SpareNodes);

        /// <summary>
        /// The same for any wall. Corners need more where no wave enters, and a plate needs nodes no further apart than it is thick.
        /// </summary>
        public int NodesFor(Body body, int modes) =>
            body.Shape.IsDisk ? NodeCount.Round(effort.NodesPerMode * (modes - effort.ExtraModes), NodeCount.OfSmallDisk)
            : body.Shape.Sides is not { } sides
                ? effort.NodesFor(body.Shape.Primitive is null ? modes : Math.Max(modes, Ripples(body, Math.Sqrt(effort.Accuracy))))
            : NodeCount.Round(
                Math.Max(
                    sides.Count * (body.Model.IsPenetrable ? PerPenetrableSide : PerImpenetrableSide),
                    NodeCount.ForWaves(body.Shape, Math.PI * sides.Length / sides.Area, effort.Clearance)
                )
            );

        /// <summary>The nodes that the waves along a wall need.</summary>
        public int NodesFor(Curve shape, double wavenumber) =>
            NodeCount.Round(NodeCount.ForWaves(shape, wavenumber, effort.NodesPerWavelength) + SpareModes, NodeCount.OfSmallDisk);

        /// <summary>
        /// The nodes that a smooth wall needs as it now is, which may be far fewer than its modes could come to need. The trapezoid rule
        /// must hold the product of two waves with any move or ripple that is above the accuracy, and resolve the ripples whose square is.
        /// </summary>
        public int NodesAsItIs(Body body, int modes, double wavenumber)
        {
            int moves =
                effort.MovesShape && effort.Iterations > 0 && body.Shape.Primitive is null ? effort.ModesSeen(body, modes, wavenumber) : 0;
            double products = NodeCount.ForWaves(body.Shape, wavenumber, 2) + Math.Max(moves, Ripples(body, 3 * effort.Accuracy));
            return NodeCount.Round(Math.Max(products, NodesPerRipple * Ripples(body, Math.Sqrt(effort.Accuracy))) + SpareModes, 0);
        }

        /// <summary>
        /// The modes of a wall that a frequency responds to: those in the product of two waves, spread by the wall's ripples.
        /// </summary>
        public int ModesSeen(Body body, int modes, double wavenumber) =>
            Math.Min(
                modes,
                (int)NodeCount.ForWaves(body.Shape, wavenumber, 2) + 2 * Ripples(body, Math.Sqrt(effort.Accuracy)) + SpareModes / 2
            );

        public int Modes(double wavenumber, double length) =>
            (int)(effort.ModeShare * PlaneProblem.ResolvableModes(effort.DetailWavenumber ?? wavenumber, length)) + effort.ExtraModes;
    }

    /// <summary>
    /// The highest mode of a wall's slope, or of its curvature if the model has that in it, that holds more than a share.
    /// </summary>
    private static int Ripples(Body body, double share) => body.Shape.Bandwidth(body.Model.NeedsCurvature ? 2 : 1, share);
}
