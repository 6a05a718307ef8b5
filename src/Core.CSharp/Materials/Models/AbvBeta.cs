namespace Echoform;

/// <summary>The paper's parameters of λ_ABV = β₂√(1 − iβ₁) − iβ₃(1 − iβ₁)H/k, which belong to one wavenumber.</summary>
/// <param name="Beta1">δ/k.</param>
/// <param name="Beta2">1/(ρ_r c_r √(1 + β₁²)).</param>
/// <param name="Beta3">1/(ρ_r (1 + β₁²)).</param>
public readonly record struct AbvBeta(double Beta1, double Beta2, double Beta3)
{
    /// <summary>β of an ABV material at a wavenumber.</summary>
    public static AbvBeta From(Material material, double wavenumber)
    {
        InvalidInputException.Require(material.Model == Model.Abv, "The material's model", material.Model, "abv");
        InvalidInputException.RequirePositive(wavenumber, "k");
        double beta1 = material.Parameters[0] / wavenumber,
            square = 1 + beta1 * beta1;
        return new(beta1, material.Parameters[1] / Math.Sqrt(square), material.Parameters[2] / square);
    }

    /// <summary>The ABV material that has this β at a wavenumber. Its values are δ, c_r and ρ_r.</summary>
    public Material ToMaterial(double wavenumber)
    {
        InvalidInputException.RequirePositive(wavenumber, "k");
        Array.ForEach([Beta1, Beta2, Beta3], beta => InvalidInputException.RequireNotNegative(beta, "Each beta"));
        return new(Model.Abv, ToParameters(wavenumber));
    }

    internal double[] ToParameters(double wavenumber) =>
        [Beta1 * wavenumber, Beta2 * Math.Sqrt(1 + Beta1 * Beta1), Beta3 * (1 + Beta1 * Beta1)];
}
