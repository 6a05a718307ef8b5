using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Echoform.Plane;

/// <summary>
/// Parts as JSON, exact to the bit, for checkpoints and keys. A part's record is its public properties that can be set, and those marked
/// <see cref="JsonIncludeAttribute"/>. One that has its initial value is left out, so a new property changes nothing that was stored.
/// </summary>
internal static class Records
{
    public static JsonSerializerOptions Standard { get; } = Options(Catalogue.BuiltIn);

    /// <param name="catalogue">What names stand for, in reading.</param>
    /// <param name="holders">The metadata of further records, which hold parts.</param>
    public static JsonSerializerOptions Options(Catalogue catalogue, IJsonTypeInfoResolver? holders = null) =>
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            TypeInfoResolver = JsonTypeInfoResolver.Combine(PartMetadata.Default, holders).WithAddedModifier(KeepInitialValues),
            Converters =
            {
                new RecordConverter<Scene, SceneRecord>(SceneRecord.Of, record => record.Build()),
                new RecordConverter<Curve, WallRecord>(WallRecord.Of, record => record.Build(catalogue)),
                new RecordConverter<Material, MaterialRecord>(MaterialRecord.Of, record => record.Build(catalogue)),
                new RecordConverter<Model, string>(model => model.Fingerprint, catalogue.ModelNamed),
                new RecordConverter<Family, string>(family => family.Fingerprint, catalogue.FamilyNamed),
                new RecordConverter<Constraint, string>(constraint => constraint.Key, _ => throw new NotSupportedException()),
                new Base64Converter<double>(),
                new Base64Converter<Complex>(),
            },
        };

    /// <summary>The same for two parts only if they are the same in every number.</summary>
    public static byte[] Bytes<T>(T part) => JsonSerializer.SerializeToUtf8Bytes(part, Standard);

    /// <summary>Generated code passes init-only properties as arguments, which would turn one that is absent into 0 or null.</summary>
    private static void KeepInitialValues(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || type.Type.GetConstructor([]) is null)
        {
            return;
        }

        type.CreateObject = () => Activator.CreateInstance(type.Type)!;
        object fresh = type.CreateObject();
        foreach (var property in type.Properties)
        {
            if (property is not { Get: not null, Set: not null })
            {
                property.Get = null;
                continue;
            }

            object? initial = property.Get(fresh);
            property.ShouldSerialize = (_, value) => !IsSame(value, initial, type.Options);
            property.Set = (part, value) => ((PropertyInfo)property.AttributeProvider!).SetValue(part, value);
        }
    }

    /// <summary>Records' own equality takes −0 for 0, and tells two empty lists apart.</summary>
    private static bool IsSame(object? value, object? initial, JsonSerializerOptions options) =>
        (value, initial) switch
        {
            (double own, double other) => BitConverter.DoubleToInt64Bits(own) == BitConverter.DoubleToInt64Bits(other),
            (null or ValueType or string, _) or (_, null) => Equals(value, initial),
            (IEnumerable own, IEnumerable other) => own.Cast<object>().SequenceEqual(other.Cast<object>()),
            _ => options.GetTypeInfo(initial.GetType()) is { Kind: JsonTypeInfoKind.Object } type
                ? type.Properties.All(own => IsSame(own.Get?.Invoke(value), own.Get?.Invoke(initial), options))
                : Equals(value, initial),
        };
}

/// <summary>A number or a flag of a record that a scene file states in other words. Any other is a key of the file.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class StatedOtherwiseAttribute : Attribute;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Scene))]
[JsonSerializable(typeof(SceneRecord))]
[JsonSerializable(typeof(WallRecord))]
[JsonSerializable(typeof(MaterialRecord))]
internal sealed partial class PartMetadata : JsonSerializerContext;
