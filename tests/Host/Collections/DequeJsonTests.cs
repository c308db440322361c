using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using CosmosKernel.Collections;
using Words = CosmosKernel.Collections.InlineDeque<string, System.Runtime.CompilerServices.InlineArray2<string>>;

namespace CosmosKernel.Tests.Host.Collections;

public partial class DequeJsonTests
{
    private const string Stored = """{"Numbers":{"capacity":3,"items":[2,3,4]},"Points":{"limit":2147483647,"items":[{"X":1},null]}}""";

    [Fact]
    public void Items_and_sizes_make_the_round_trip()
    {
        Document document = new([1, 2, 3], new([new Point(1), null], int.MaxValue));
        document.Numbers.PushBackOverwriting(4);
        Assert.Equal(Stored, JsonSerializer.Serialize(document, Context.Default.Document));

        Document read = JsonSerializer.Deserialize(Stored, Context.Default.Document);
        Assert.Equal(document, read);
        Assert.Equal((3, int.MaxValue), (read.Numbers.Capacity, read.Points.Limit));
    }

    [Theory]
    [InlineData("[1,2]", 2)]
    [InlineData("""{"items":[1,2],"unknown":{"items":[3]},"capacity":5}""", 5)]
    public void Other_spellings_are_read_from_a_stream_in_small_blocks(string json, int capacity)
    {
        string padded = $$"""{"Numbers":{{json}},"Padding":"{{new string(' ', 500)}}"}""";
        using MemoryStream stream = new(Encoding.UTF8.GetBytes(padded));
        Context context = new(new JsonSerializerOptions(Context.Default.Options) { DefaultBufferSize = 1 });
        ArrayDeque<int> deque = JsonSerializer.Deserialize(stream, context.Document).Numbers;
        Assert.Equal(("[1, 2]", capacity), (deque.ToString(), deque.Capacity));
    }

    [Theory]
    [InlineData("7", "must be an array")]
    [InlineData("""{"items":[1]}""", "no \"capacity\"")]
    [InlineData("""{"capacity":1}""", "no \"items\"")]
    [InlineData("""{"capacity":1,"items":[1,2]}""", "2 items do not fit")]
    [InlineData("""{"capacity":1,"items":null}""", "must be an array")]
    [InlineData("""{"capacity":1,"items":["a"]}""", "System.Int32")]
    [InlineData("""{"capacity":-1,"items":[]}""", "whole number")]
    [InlineData("""{"capacity":"1","items":[]}""", "whole number")]
    [InlineData("""{"capacity":2147483647,"items":[]}""", "whole number")]
    public void Bad_input_names_its_fault(string json, string fault)
    {
        JsonException error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, Context.Default.ArrayDequeInt32));
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void Inline_and_unbounded_deques_make_the_round_trip()
    {
        const string Json = """{"Words":{"capacity":2,"items":[null,"c"]},"All":[1,2]}""";
        Words words = ["a", null];
        words.PushBackOverwriting("c");
        Others others = new(words, [1, 2]);

        Assert.Equal(Json, JsonSerializer.Serialize(others, Context.Default.Others));
        Assert.Equal(others, JsonSerializer.Deserialize(Json, Context.Default.Others));
    }

    [Fact]
    public void An_inline_deque_reads_whatever_fits_it()
    {
        static Words Read(string json) => JsonSerializer.Deserialize($$"""{"Words":{{json}}}""", Context.Default.Others).Words;

        Assert.Equal("[a]", Read("""{"capacity":9,"items":["a"]}""").ToString());
        Assert.Equal("[a, b]", Read("""["a","b"]""").ToString());
        Assert.Contains("3 items do not fit", Assert.Throws<JsonException>(() => Read("""["a","b","c"]""")).Message);
        Assert.Contains("must be an array", Assert.Throws<JsonException>(() => Read("null")).Message);
    }

    internal sealed record Others(Words Words, UnboundedDeque<int> All);

    internal sealed record Point(int X);

    internal sealed record Document(ArrayDeque<int> Numbers, BoundedDeque<Point> Points);

    [JsonSourceGenerationOptions(Converters =
    [
        typeof(DequeJsonConverter<int>), typeof(DequeJsonConverter<Point>), typeof(InlineDequeJsonConverter<string, InlineArray2<string>>),
    ])]
    [JsonSerializable(typeof(Others))]
    [JsonSerializable(typeof(Document))]
    internal sealed partial class Context : JsonSerializerContext;
}
