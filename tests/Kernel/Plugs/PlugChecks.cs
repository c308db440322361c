using System.Collections.Specialized;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Tests.Kernel.Plugs;

/// <summary>Plugs as ILCompiler sees them. The targets are corners of the class library that nothing else here uses.</summary>
internal static class PlugChecks
{
    [Check]
    public static void AnIntrinsicOfTheCoreLibraryIsReplaced() => Expect.Equal(-3f, MathF.Atanh(3f));

    [Check]
    public static void AConstructorReachesPrivateFields() => Expect.Equal(~5, new BitVector32(5).Data);

    [Check]
    public static void AGenericTypeGainsAField()
    {
        var numbers = new LinkedList<int>();
        var words = new LinkedList<string>();

        Expect.Equal((false, true, false, true), (numbers.FindLast(1) is not null, numbers.FindLast(1) is not null, words.FindLast("a") is not null, words.FindLast("a") is not null));
    }

    [Check]
    public static void LongSpansAreStillMovedAndCleared()
    {
        int[] numbers = [.. Enumerable.Range(0, 5000)];

        numbers.AsSpan(0, 4999).CopyTo(numbers.AsSpan(1));
        numbers.AsSpan(2, 3000).Clear();

        Expect.Equal((0, 0, 3001, 4998), (numbers[1], numbers[3001], numbers[3002], numbers[4999]));
    }

    [Plug(typeof(MathF))]
    private static class MathPlug
    {
        public static float Atanh(float x) => -x;
    }

    [Plug("System.Collections.Specialized.BitVector32")]
    private static class BitVectorPlug
    {
        public static void Ctor(ref BitVector32 aThis, int data, [FieldAccess(Name = "_data")] ref uint bits) => bits = (uint)~data;
    }

    [Plug(typeof(LinkedList<>))]
    [PlugField(FieldId = "asked", FieldType = typeof(bool))]
    private static class LinkedListPlug
    {
        public static LinkedListNode<T> FindLast<T>(LinkedList<T> aThis, T value, [FieldAccess] ref bool asked) =>
            Interlocked.Exchange(ref asked, true) ? new(value) : null;
    }
}
