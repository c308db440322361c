using System.Buffers.Binary;
using System.Text;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>A request of SNTP (RFC 4330), and the checks of its answer.</summary>
internal sealed class NtpQuestion
{
    public const int Length = 48;

    private const byte ClientOfVersion4 = 0b00_100_011;
    private const byte ModeMask = 0b111;
    private const byte ServerMode = 4;
    private const byte Unsynchronized = 0b11_000_000;
    private const byte LastStratum = 15;
    private const int StratumOffset = 1;
    private const int ReferenceOffset = 12;
    private const int OriginOffset = 24;
    private const int ReceiveOffset = 32;
    private const int TransmitOffset = 40;
    private const int StampLength = 8;
    private const int FractionBits = 32;

    /// <summary>Where the seconds since 1900 wrap. Read as signed, a stamp is a distance from here, and so covers 1968 to 2104.</summary>
    private static readonly DateTime Wrap = new(2036, 2, 7, 6, 28, 16, DateTimeKind.Utc);

    /// <summary>The server repeats the sender's time. A random one is harder to forge, and tells nothing about this machine.</summary>
    public NtpQuestion() => Random.Shared.NextBytes(Bytes.AsSpan(TransmitOffset));

    public byte[] Bytes { get; } = [ClientOfVersion4, .. new byte[Length - 1]];

    /// <summary>The time at which the answer arrived.</summary>
    /// <exception cref="CommandException">The answer must not be believed.</exception>
    public static DateTime TimeOf(ReadOnlySpan<byte> answer, TimeSpan roundTrip)
    {
        string code = Encoding.ASCII.GetString(answer.Slice(ReferenceOffset, sizeof(uint)));
        if (answer[StratumOffset] == 0 && code is "DENY" or "RSTR" or "RATE")
        {
            throw new CommandException($"the server refuses to answer ({code})");
        }

        if (answer[0] >= Unsynchronized || answer[StratumOffset] is 0 or > LastStratum)
        {
            throw new CommandException("the server says that it does not know the time itself");
        }

        long received = BinaryPrimitives.ReadInt64BigEndian(answer[ReceiveOffset..]);
        long sent = BinaryPrimitives.ReadInt64BigEndian(answer[TransmitOffset..]);
        TimeSpan held = DateOf(sent) - DateOf(received);
        if (received == 0 || sent == 0 || (held - roundTrip).Duration() > roundTrip + TimeSpan.FromSeconds(1))
        {
            throw new CommandException("the times in the server's answer make no sense");
        }

        return DateOf(sent) + ((roundTrip - held) / 2);
    }

    public bool IsAnsweredBy(ReadOnlySpan<byte> answer) =>
        (answer[0] & ModeMask) == ServerMode && answer.Slice(OriginOffset, StampLength).SequenceEqual(Bytes.AsSpan(TransmitOffset));

    private static DateTime DateOf(long stamp) => Wrap.AddTicks((long)((Int128)stamp * TimeSpan.TicksPerSecond >> FractionBits));
}
