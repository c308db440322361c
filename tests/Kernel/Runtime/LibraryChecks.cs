using System.IO.Compression;
using System.Numerics;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static partial class LibraryChecks
{
    [Check]
    public static void Linq() => Expect.Equal(
        "2:93 1:66 0:126",
        string.Join(' ', Enumerable.Range(1, 9).GroupBy(n => n % 3).OrderByDescending(group => group.Key).Select(group => $"{group.Key}:{group.Sum(n => n * n)}")));

    [Check]
    public static void Generics()
    {
        static T Sum<T>(params T[] values)
            where T : INumber<T> => values.Aggregate(T.Zero, (sum, value) => sum + value);

        Expect.Equal(0.3m, Sum(0.1m, 0.2m));
        Expect.Equal("18446744073709551616", Sum<BigInteger>(ulong.MaxValue, 1).ToString());
        var nested = new SortedDictionary<(int, string), List<Point>> { [(2, "b")] = [new(3, 4)], [(1, "a")] = [new(1, 2)] };
        Expect.Equal(new Point(1, 2), nested.First().Value[0]);
    }

    [Check]
    public static void Reflection()
    {
        object point = Activator.CreateInstance(typeof(Point), 3, 4);
        Expect.Equal("X=3 Y=4", string.Join(' ', typeof(Point).GetProperties().Select(property => $"{property.Name}={property.GetValue(point)}")));
        Expect.Equal(64, typeof(MemoryChecks).GetMethod(nameof(MemoryChecks.GarbageIsReclaimed)).GetCustomAttribute<CheckAttribute>().MemoryMB);
        Expect.Equal(DayOfWeek.Friday, Enum.Parse<DayOfWeek>(Opaque.Value("Friday")));
    }

    [Check]
    public static void Formatting()
    {
        Expect.Equal("  1,234.57|00FF|1E-07|0.1", $"{Opaque.Value(1234.567),10:N2}|{Opaque.Value(255):X4}|{Opaque.Value(1e-7)}|{Opaque.Value(0.1f)}");
        Expect.Equal("Thursday, 29 February 2024 13:05", Opaque.Value(new DateTime(2024, 2, 29, 13, 5, 0)).ToString("f"));
        Expect.Equal(Math.PI, double.Parse(Opaque.Value(Math.PI).ToString()));
    }

    [Check]
    public static void MathFunctions()
    {
        Expect.Equal(0.8414709848078965, Math.Sin(Opaque.Value(1.0)));
        Expect.Equal(1024.0, Math.Pow(Opaque.Value(2.0), 10));
        Expect.Equal(2.302585092994046, Math.Log(Opaque.Value(10.0)));
        Expect.Equal(-3.0, Math.Floor(Opaque.Value(-2.5)));
    }

    [Check]
    public static void RegularExpressions()
    {
        Expect.Equal("25/12/2024", Regex.Replace("2024-12-25", Opaque.Value(@"(?<year>\d{4})-(\d\d)-(\d\d)"), "$2/$1/${year}"));
        Expect.Equal("the the", RepeatedWord().Match("in the the end").Value);
    }

    [Check]
    public static void Json()
    {
        Expect.Equal("""{"X":3,"Y":4}""", JsonSerializer.Serialize(new Point(3, 4), JsonTypes.Default.Point));
        Expect.Equal(new Point(5, 6), JsonSerializer.Deserialize("""{ "Y": 6, "X": 5 }""", JsonTypes.Default.Point));
        Expect.Equal(2.5, (double)JsonNode.Parse("""{ "a": [1, 2.5] }""")["a"][1]);
    }

    [Check]
    public static void GZip()
    {
        string text = string.Join(',', Enumerable.Range(0, 10_000));
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        Expect.True(packed.Length < text.Length * 2 / 3);
        packed.Position = 0;
        using var unpacker = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        Expect.True(unpacker.ReadToEnd() == text);
    }

    [Check]
    public static void GuidsAndRandomNumbersDiffer()
    {
        Guid[] guids = [.. Enumerable.Range(0, 1000).Select(_ => Guid.NewGuid())];
        Expect.Equal(guids.Length, guids.Distinct().Count());
        Expect.True(guids.All(guid => guid.Version == 4));
        Expect.True(new Random().NextInt64() != new Random().NextInt64());
        Expect.True(RandomNumberGenerator.GetHexString(32) != RandomNumberGenerator.GetHexString(32));
    }

    [Check]
    public static void TheDateAdvances()
    {
        DateTime before = DateTime.Now;
        Thread.Sleep(50);
        Expect.True(before.Year >= 2025);
        Expect.True(DateTime.Now - before >= TimeSpan.FromMilliseconds(49));
    }

    [GeneratedRegex(@"\b(\w+) \1\b")]
    private static partial Regex RepeatedWord();

    private sealed record Point(int X, int Y);

    [JsonSerializable(typeof(Point))]
    private sealed partial class JsonTypes : JsonSerializerContext;
}
