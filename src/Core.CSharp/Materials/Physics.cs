namespace Echoform.Materials;

/// <summary>The kind of wave that a model speaks of.</summary>
internal enum Physics
{
    Electromagnetic,
    Acoustic,
}
