using CosmosKernel.Builder.Checking;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Plugging;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class NucleusCheckTests : IDisposable
{
    private const string Helpers = """
        public static class Helper
        {
            public static int Outer() => Inner();
            static int Inner() => new int[3].Length;
            public static string Unused() => "never reached";
            public static void Drive<T>() where T : struct, IDevice => T.Poke();
            public static string Name;
        }
        public static class Late { public static readonly long Start = Environment.TickCount64; }
        public static class Eager { static Eager() => Helper.Outer(); public static void Touch() { } }
        public interface IDevice { static abstract void Poke(); }
        public struct Noisy : IDevice { public static void Poke() => throw null; }
        public record struct Pair(int A, int B);
        """;

    private readonly Workshop _workshop = new();

    public void Dispose() => _workshop.Dispose();

    [Theory]
    [InlineData("static void F() => new object().GetType();", "allocates a System.Object")]
    [InlineData("static int F(int n) => new byte[n].Length;", "allocates an array of System.Byte")]
    [InlineData("static int F(int n) { Func<int> f = () => n; return f(); }", "allocates a")]
    [InlineData("static bool F(int n) => ((object)n).Equals(null);", "boxes a System.Int32")]
    [InlineData("static int F() => \"text\".Length;", "string literal \"text\"")]
    [InlineData("static void F() => throw null;", "throws an exception")]
    [InlineData("static int F(int n) => n switch { 1 => 2 };", "allocates a System.Runtime.CompilerServices.SwitchExpressionException")]
    [InlineData("static int F(int n) { try { return 1 / n; } catch { return 0; } }", "catches an exception")]
    [InlineData("static bool F() => Helper.Name is null;", "reference-typed field Helper.Name")]
    [InlineData("static int[] table;", "reference-typed field N.table")]
    [InlineData("static Memory<byte> window;", "reference-typed field N.window")]
    [InlineData("[ThreadStatic] static int mine;", "thread-static field mine")]
    [InlineData("static void F(string text) { }", "managed type System.String")]
    [InlineData("static long F() => Late.Start;", "lazy static constructor of Late")]
    [InlineData("static void F() => Eager.Touch();", "lazy static constructor of Eager")]
    [InlineData("static long F() => TimeSpan.MaxValue.Ticks;", "System.TimeSpan.MaxValue, which may need a lazy static constructor")]
    [InlineData("static void F() => GC.Collect();", "calls System.GC.Collect")]
    [InlineData("static void F(Span<byte> s) => s.ToArray();", "takes or returns a managed object")]
    [InlineData("static int F() => Unsafe.SizeOf<string>();", "with the managed type System.String")]
    [InlineData("static void F() => Helper.Drive<Noisy>();", "Call path: N.F -> Helper.Drive -> Noisy.Poke")]
    [InlineData("static bool F(Pair a, Pair b) => a == b;", "EqualityComparer")]
    public void Each_rule_is_enforced(string member, string reason) =>
        Assert.Contains(reason, string.Join('\n', Check($"static class N {{ {member} }}")));

    [Fact]
    public void An_error_has_the_offender_its_line_and_the_call_path() => Assert.Equal(
        "Helpers.cs(4): error COSMOS0201: Helper.Inner runs in the nucleus but allocates an array of System.Int32. "
            + "Call path: N.F -> Helper.Outer -> Helper.Inner",
        Assert.Single(Check("static class N { static int F() => Helper.Outer(); }")).ToString());

    [Fact]
    public void A_plug_is_followed_into_an_allowed_member()
    {
        _workshop.Compile("Plugs", "[Plug(typeof(Math))] class P { public static int Max(int a, int b) => new int[a].Length; }");

        Assert.EndsWith(
            "N.F -> System.Math.Max -> P.Max", Assert.Single(Check("static class N { static int F(int n) => Math.Max(n, 1); }")).Message);
    }

    [Fact]
    public void Code_without_objects_passes() => Assert.Empty(Check("""
        [Flags] enum Bits { A = 1, B = 2 }
        [InlineArray(4)] struct Four { int first; }
        record struct Range2(ulong Start, ulong End) { public ulong Length => End - Start; }
        ref struct Scope : IDisposable { public void Dispose() { } }
        struct Quiet : IDevice { public static void Poke() { } }
        sealed class LevelAttribute(string note) : Attribute { public string Note => note; }
        static unsafe class N
        {
            const string Name = "nucleus";
            static int next = 1;
            static Four four;
            static delegate*<int, int> hook;
            static ReadOnlySpan<uint> Table => [1, 2, 3];
            static int Less<T>(T a, T b) where T : IComparable<T> => a.CompareTo(b);

            static ulong F(Span<byte> bytes, Bits bits, int? maybe)
            {
                using var scope = new Scope();
                "text"u8.CopyTo(bytes[1..^1]);
                Span<int> stack = stackalloc int[next];
                ReadOnlySpan<int> list = [next, 2];
                foreach (int item in four) { stack[0] += item + list[0]; }
                Span<int> all = four;
                four[next] = all.IndexOf(3) + maybe.GetValueOrDefault() + Less(1, next);
                hook = &Twice;
                Helper.Drive<Quiet>();
                System.Threading.Interlocked.Increment(ref next);
                (int low, int high) = Math.DivRem(hook(2), 3);
                fixed (byte* start = bytes) { *start = (byte)(bits.HasFlag(Bits.A) ? low : high); }
                UInt128 wide = (UInt128)Table[next] * BitConverter.DoubleToUInt64Bits(Math.Sqrt(next));
                System.Runtime.Intrinsics.X86.X86Base.Pause();
                return new Range2(1, (ulong)(wide >> 3)).Length
                    + System.Buffers.Binary.BinaryPrimitives.ReadUInt64BigEndian(bytes) + MemoryMarshal.Read<uint>(bytes);
                static int Twice(int x) => x * 2;
            }
        }
        """));

    private IReadOnlyList<BuildError> Check(string nucleus)
    {
        AssemblySet assemblies = _workshop.Compile("Helpers", Helpers).Compile("Nucleus", nucleus).Open();
        var plugger = new Plugger(assemblies, new AssemblyIndex(assemblies.Paths));
        plugger.Apply();
        return new NucleusCheck(assemblies, plugger.Replaced).Run(["Nucleus"]);
    }
}
