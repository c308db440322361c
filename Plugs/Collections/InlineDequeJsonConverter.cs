using System.Text.Json;
using System.Text.Json.Serialization;

namespace CosmosKernel.Collections;

/// <summary>
/// Writes an <see cref="InlineDeque{T, TStorage}"/> as <c>{"capacity":3,"items":[1,2]}</c>. It reads that, whatever its capacity, or a
/// bare array, if the items fit. Name it in <see cref="JsonSourceGenerationOptionsAttribute.Converters"/>.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
/// <typeparam name="TStorage">The deque's storage.</typeparam>
public sealed class InlineDequeJsonConverter<T, TStorage> : JsonConverter<InlineDeque<T, TStorage>>
    where TStorage : struct
{
    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, InlineDeque<T, TStorage> value, JsonSerializerOptions options) =>
        DequeJson<T>.Write(writer, DequeJson<T>.CapacityName, value.Capacity, value.AsSpans(), options);

    /// <inheritdoc/>
    public override InlineDeque<T, TStorage> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        (_, List<T> items) = DequeJson<T>.Read(ref reader, DequeJson<T>.CapacityName, int.MaxValue, options);
        InlineDeque<T, TStorage> deque = default;
        DequeJson<T>.CheckFit(items, DequeJson<T>.CapacityName, deque.Capacity);
        deque.PushBackRange(items);
        return deque;
    }
}
