using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace CosmosKernel.Collections;

/// <summary>
/// Writes and reads an <see cref="ArrayDeque{T}"/> as <c>{"capacity":3,"items":[1,2]}</c>, and a <see cref="BoundedDeque{T}"/> as
/// <c>{"limit":3,"items":[1,2]}</c>. A bare array is read as a full deque. Name it in <see cref="JsonSourceGenerationOptionsAttribute.Converters"/>.
/// </summary>
/// <remarks>No deque names it in an attribute: that would link the serializer into every kernel, and need reflection to supply the item type.</remarks>
/// <typeparam name="T">The type of the items.</typeparam>
public sealed class DequeJsonConverter<T> : JsonConverterFactory
{
    private const string ItemsName = "items";

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeToConvert == typeof(ArrayDeque<T>) || typeToConvert == typeof(BoundedDeque<T>);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) => typeToConvert == typeof(ArrayDeque<T>)
        ? new Converter<ArrayDeque<T>>("capacity", static capacity => new(capacity))
        : new Converter<BoundedDeque<T>>("limit", static limit => new(limit, 0));

    private static JsonTypeInfo<T> ItemInfo(JsonSerializerOptions options) => (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));

    private static List<T> ReadItems(ref Utf8JsonReader reader, JsonSerializerOptions options)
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

    private sealed class Converter<TDeque>(string sizeName, Func<int, TDeque> create) : JsonConverter<TDeque>
        where TDeque : Deque<T>
    {
        public override void Write(Utf8JsonWriter writer, TDeque value, JsonSerializerOptions options)
        {
            JsonTypeInfo<T> info = ItemInfo(options);
            writer.WriteStartObject();
            writer.WriteNumber(sizeName, value.MaxCount);
            writer.WriteStartArray(ItemsName);
            foreach (T item in value)
            {
                JsonSerializer.Serialize(writer, item, info);
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        public override TDeque Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartObject)
            {
                List<T> all = ReadItems(ref reader, options);
                return Build(all.Count, all);
            }

            int? size = null;
            List<T>? items = null;
            while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
            {
                string? name = reader.GetString();
                reader.Read();
                if (name == sizeName)
                {
                    size = ReadSize(ref reader);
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

            return Build(size ?? throw Missing(sizeName), items ?? throw Missing(ItemsName));
        }

        private static JsonException Missing(string name) => new($"The deque has no \"{name}\".");

        private int ReadSize(ref Utf8JsonReader reader)
        {
            int largest = typeof(TDeque) == typeof(ArrayDeque<T>) ? Array.MaxLength : int.MaxValue;
            return reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out int size) && size >= 0 && size <= largest
                ? size
                : throw new JsonException($"A deque's {sizeName} must be a whole number from 0 to {largest}.");
        }

        private TDeque Build(int size, List<T> items)
        {
            if (items.Count > size)
            {
                throw new JsonException($"{items.Count} items do not fit in a deque with a {sizeName} of {size}.");
            }

            TDeque deque = create(size);
            deque.PushBackRange(items);
            return deque;
        }
    }
}
