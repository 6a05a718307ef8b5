using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Echoform.Plane;

/// <summary>Stores a part as its record.</summary>
internal sealed class RecordConverter<TPart, TRecord>(Func<TPart, TRecord> describe, Func<TRecord, TPart> build) : JsonConverter<TPart>
{
    public override TPart Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        build(JsonSerializer.Deserialize<TRecord>(ref reader, options)!);

    public override void Write(Utf8JsonWriter writer, TPart value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, describe(value), options);
}

/// <summary>Stores an array of numbers as the base64 of its bytes, which is exact and far cheaper than digits.</summary>
internal sealed class Base64Converter<T> : JsonConverter<T[]>
    where T : struct
{
    public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64()).ToArray();

    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
        writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
}
