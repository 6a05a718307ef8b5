namespace Echoform.Materials;

/// <summary>Material values by their names in <see cref="Material.Values"/>, for a model to take what it needs.</summary>
internal interface IMaterialValues
{
    /// <summary>A value that may be left out has a standard.</summary>
    double Number(string name, double? standard = null);

    Complex[] ComplexNumbers(string name);
}
