using System.Text.Json;
using System.Text.Json.Serialization;

namespace CosmosKernel.Collections;

/// <summary>
/// Writes and reads an <see cref="ArrayDeque{T}"/> as <c>{"capacity":3,"items":[1,2]}</c>, a <see cref="BoundedDeque{T}"/> as
/// <c>{"limit":3,"items":[1,2]}</c>, and an <see cref="UnboundedDeque{T}"/> as <c>[1,2]</c>. The first two read a bare array as a full
/// deque. Name it in <see cref="JsonSourceGenerationOptionsAttribute.Converters"/>.
/// </summary>
/// <remarks>
/// No deque names it in an attribute: that would link the serializer into every kernel, and need reflection to supply the item type.
/// </remarks>
/// <typeparam name="T">The type of the items.</typeparam>
public sealed class DequeJsonConverter<T> : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(ArrayDeque<T>) || typeToConvert == typeof(BoundedDeque<T>) || typeToConvert == typeof(UnboundedDeque<T>);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        if (typeToConvert == typeof(UnboundedDeque<T>))
        {
            return new UnboundedConverter();
        }

        return typeToConvert == typeof(ArrayDeque<T>)
            ? new SizedConverter<ArrayDeque<T>>(DequeJson<T>.CapacityName, Array.MaxLength, static capacity => new(capacity))
            : new SizedConverter<BoundedDeque<T>>(DequeJson<T>.LimitName, int.MaxValue, static limit => new(limit, 0));
    }

    private sealed class SizedConverter<TDeque>(string sizeName, int largest, Func<int, TDeque> create) : JsonConverter<TDeque>
        where TDeque : Deque<T>
    {
        public override void Write(Utf8JsonWriter writer, TDeque value, JsonSerializerOptions options) =>
            DequeJson<T>.Write(writer, sizeName, value.MaxCount, value.AsSpans(), options);

        public override TDeque Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            (int size, List<T> items) = DequeJson<T>.Read(ref reader, sizeName, largest, options);
            TDeque deque = create(size);
            deque.PushBackRange(items);
            return deque;
        }
    }

    private sealed class UnboundedConverter : JsonConverter<UnboundedDeque<T>>
    {
        public override void Write(Utf8JsonWriter writer, UnboundedDeque<T> value, JsonSerializerOptions options) =>
            DequeJson<T>.WriteItems(writer, value.AsSpans(), options);

        public override UnboundedDeque<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(DequeJson<T>.ReadItems(ref reader, options));
    }
}
