using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace CosmosKernel.Collections;

/// <summary>The JSON of every kind of deque: an object with a size and the items, or a bare array of items.</summary>
internal static class DequeJson<T>
{
    public const string CapacityName = "capacity";
    public const string LimitName = "limit";

    private const string ItemsName = "items";

    public static void Write(Utf8JsonWriter writer, string sizeName, int size, DequeSpans<T> items, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteNumber(sizeName, size);
        writer.WritePropertyName(ItemsName);
        WriteItems(writer, items, options);
        writer.WriteEndObject();
    }

    public static void WriteItems(Utf8JsonWriter writer, DequeSpans<T> items, JsonSerializerOptions options)
    {
        JsonTypeInfo<T> info = ItemInfo(options);
        writer.WriteStartArray();
        foreach (T item in items)
        {
            JsonSerializer.Serialize(writer, item, info);
        }

        writer.WriteEndArray();
    }

    /// <summary>The size of a bare array is the number of its items.</summary>
    public static (int Size, List<T> Items) Read(ref Utf8JsonReader reader, string sizeName, int largest, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            List<T> all = ReadItems(ref reader, options);
            return (all.Count, all);
        }

        int? size = null;
        List<T>? items = null;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string? name = reader.GetString();
            reader.Read();
            if (name == sizeName)
            {
                size = ReadSize(ref reader, sizeName, largest);
            }
            else if (name == ItemsName)
            {
                items = ReadItems(ref reader, options);
            }
            else
            {
                // The serializer has buffered the whole value, but Skip refuses to work before the last block of a stream.
                reader.TrySkip();
            }
        }

        if (size is null || items is null)
        {
            throw new JsonException($"The deque has no \"{(size is null ? sizeName : ItemsName)}\".");
        }

        CheckFit(items, sizeName, size.Value);
        return (size.Value, items);
    }

    public static List<T> ReadItems(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException($"A deque's items must be an array, not {reader.TokenType}.");
        }

        JsonTypeInfo<T> info = ItemInfo(options);
        List<T> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(JsonSerializer.Deserialize(ref reader, info)!);
        }

        return items;
    }

    public static void CheckFit(List<T> items, string sizeName, int size)
    {
        if (items.Count > size)
        {
            throw new JsonException($"{items.Count} items do not fit in a deque with a {sizeName} of {size}.");
        }
    }

    private static JsonTypeInfo<T> ItemInfo(JsonSerializerOptions options) => (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));

    private static int ReadSize(ref Utf8JsonReader reader, string sizeName, int largest)
    {
        if (reader.TokenType != JsonTokenType.Number || !reader.TryGetInt32(out int size) || size < 0 || size > largest)
        {
            throw new JsonException($"A deque's {sizeName} must be a whole number from 0 to {largest}.");
        }

        return size;
    }
}
