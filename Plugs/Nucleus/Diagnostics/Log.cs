using System.Runtime.CompilerServices;
using CosmosKernel.Collections;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Diagnostics;

/// <summary>The kernel log. Any level may write to it; the oldest lines make way for new ones.</summary>
internal static class Log
{
    public const int Capacity = 32 * 1024;

    private const int SecondDigits = 5;
    private const int MicrosecondDigits = 6;

    private static TicketLock<InlineDeque<byte, Storage>> s_text;

    public static void Write(Line line)
    {
        using var interrupts = InterruptsOff.Begin();
        using var text = s_text.Lock();
        long now = Clock.Now();
        Line stamp = Line.Of("["u8).Add(now / Limits.NanosecondsPerSecond, SecondDigits).Add("."u8)
            .Add(now % Limits.NanosecondsPerSecond / Limits.NanosecondsPerMicrosecond, MicrosecondDigits, '0').Add("] "u8);
        while (Capacity - text.Value.Count <= stamp.Text.Length + line.Text.Length)
        {
            DropOldestLine(ref text.Value);
        }

        text.Value.PushBackRange(stamp.Text);
        text.Value.PushBackRange(line.Text);
        text.Value.TryPushBack((byte)'\n');
    }

    /// <summary>Copies as much as fits, and returns the whole length. The destination must not fault.</summary>
    public static int CopyTo(Span<byte> destination)
    {
        using var interrupts = InterruptsOff.Begin();
        using var text = s_text.Lock();
        (Span<byte> older, Span<byte> newer) = text.Value.AsSpans();
        Copy(newer, destination[Copy(older, destination)..]);
        return text.Value.Count;
    }

    // The deque's own copy goes byte by byte, which would keep interrupts off far longer.
    private static unsafe int Copy(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        int length = Math.Min(source.Length, destination.Length);
        fixed (byte* from = source, to = destination)
        {
            NativeBytes.Move(to, from, (ulong)length);
        }

        return length;
    }

    private static void DropOldestLine(ref InlineDeque<byte, Storage> text)
    {
        while (text.TryPopFront(out byte unit) && unit != '\n')
        {
        }
    }

    [InlineArray(Capacity)]
    private struct Storage
    {
        private byte _first;
    }
}
