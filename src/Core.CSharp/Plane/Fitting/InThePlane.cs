namespace Echoform.Plane;

/// <summary>The inference's own records, with the types that the plane has put into them.</summary>
internal static class InThePlane
{
    extension(Hypothesis hypothesis)
    {
        public Scene Scene => (Scene)hypothesis.Root;
    }

    extension(Fit fit)
    {
        public Scene Scene => (Scene)fit.Root;

        /// <summary>The largest body.</summary>
        public Body Main => fit.Scene.All[fit.Scene.Largest];
    }

    extension(Finding finding)
    {
        public PlaneProblem Plane => (PlaneProblem)finding.Problem;
    }
}
