using System.Buffers.Binary;
using System.Text;

namespace CosmosKernel.Network;

internal enum RecordType : ushort
{
    Address = 1,
    Alias = 5,
    Authority = 6,
    Pointer = 12,
}

/// <summary>What a server said. <paramref name="Name"/> is where the aliases ended, or what a pointer names.</summary>
internal sealed record DnsAnswer(LookupError Error, string Name, IReadOnlyList<Ipv4Address> Addresses, int TimeToLive)
{
    public bool IsTruncated { get; init; }

    public static DnsAnswer Failure(LookupError error, string name) => new(error, name, [], 0);
}

/// <summary>DNS's messages (RFC 1035).</summary>
internal static class DnsMessage
{
    public const ushort Port = 53;
    public const int MostAliases = 8;

    private const int HeaderLength = 12;
    private const int LongestName = 253;
    private const int LongestLabel = 63;
    private const int MostRecords = 256;
    private const int MostPointers = 32;
    private const int PointerMark = 0xC0;
    private const int InternetClass = 1;
    private const int IsResponse = 0x8000;
    private const int OperationMask = 0x7800;
    private const int IsTruncated = 0x0200;
    private const int WantsRecursion = 0x0100;
    private const int CodeMask = 0xF;
    private const int NoSuchNameCode = 3;

    /// <summary>A question's type and class; a record also has its lifetime and its length.</summary>
    private const int QuestionTail = 4;
    private const int RecordTail = 10;

    private enum Field
    {
        Id,
        Flags,
        Questions,
        Answers,
        Authorities,
    }

    /// <summary>Letters, digits, hyphens and underscores, in labels of the lengths that DNS allows, with no dot at the end.</summary>
    public static bool IsValidName(string name)
    {
        int labelLength = 0;
        foreach (char letter in name)
        {
            bool isAllowed = letter == '.' ? labelLength > 0 : char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_';
            labelLength = letter == '.' ? 0 : labelLength + 1;
            if (!isAllowed || labelLength > LongestLabel)
            {
                return false;
            }
        }

        return labelLength > 0 && name.Length <= LongestName;
    }

    public static byte[] Question(ushort id, string name, RecordType type)
    {
        byte[] message = new byte[HeaderLength + name.Length + 2 + QuestionTail];
        Write(message, Field.Id, id);
        Write(message, Field.Flags, WantsRecursion);
        Write(message, Field.Questions, 1);
        int offset = HeaderLength;
        foreach (string label in name.Split('.'))
        {
            message[offset] = (byte)Encoding.ASCII.GetBytes(label, message.AsSpan(offset + 1));
            offset += 1 + label.Length;
        }

        BinaryPrimitives.WriteUInt32BigEndian(message.AsSpan(^QuestionTail), (uint)type << 16 | InternetClass);
        return message;
    }

    /// <summary>Null if the message does not answer this very question. Records about other names are ignored.</summary>
    public static DnsAnswer? ReadAnswer(ReadOnlySpan<byte> message, ushort id, string name, RecordType type)
    {
        if (message.Length < HeaderLength || Read(message, Field.Id) != id)
        {
            return null;
        }

        int flags = Read(message, Field.Flags);
        int code = flags & CodeMask;
        bool hasFailed = code is not (0 or NoSuchNameCode);
        int offset = HeaderLength;
        bool isOurs = Read(message, Field.Questions) == 0 ? hasFailed : RepeatsQuestion(message, ref offset, name, type);
        if ((flags & (IsResponse | OperationMask)) != IsResponse || !isOurs)
        {
            return null;
        }

        if (hasFailed || (flags & IsTruncated) != 0 || ReadRecords(message, offset) is not { } records)
        {
            return DnsAnswer.Failure(LookupError.ServerFailed, name) with { IsTruncated = (flags & IsTruncated) != 0 };
        }

        return Interpret(message, records, name, type, code == NoSuchNameCode);
    }

    private static int Read(ReadOnlySpan<byte> message, Field field) =>
        BinaryPrimitives.ReadUInt16BigEndian(message[((int)field * sizeof(ushort))..]);

    private static void Write(Span<byte> message, Field field, ushort value) =>
        BinaryPrimitives.WriteUInt16BigEndian(message[((int)field * sizeof(ushort))..], value);

    private static bool AreSame(string? one, string other) => string.Equals(one, other, StringComparison.OrdinalIgnoreCase);

    /// <summary>A lifetime with its top bit set counts as 0 (RFC 2181).</summary>
    private static int ReadSeconds(ReadOnlySpan<byte> bytes) => Math.Max(BinaryPrimitives.ReadInt32BigEndian(bytes), 0);

    private static bool RepeatsQuestion(ReadOnlySpan<byte> message, ref int offset, string name, RecordType type)
    {
        if (Read(message, Field.Questions) != 1 || !AreSame(ReadName(message, ref offset), name) || offset + QuestionTail > message.Length)
        {
            return false;
        }

        offset += QuestionTail;
        return BinaryPrimitives.ReadUInt32BigEndian(message[(offset - QuestionTail)..]) == ((uint)type << 16 | InternetClass);
    }

    /// <summary>Null if the message is damaged.</summary>
    private static List<Record>? ReadRecords(ReadOnlySpan<byte> message, int offset)
    {
        int answers = Read(message, Field.Answers);
        int count = Math.Min(answers + Read(message, Field.Authorities), MostRecords);
        List<Record> records = [];
        for (int index = 0; index < count; index++)
        {
            if (ReadName(message, ref offset) is not { } name || offset + RecordTail > message.Length)
            {
                return null;
            }

            ReadOnlySpan<byte> tail = message.Slice(offset, RecordTail);
            var type = (RecordType)BinaryPrimitives.ReadUInt16BigEndian(tail);
            int length = BinaryPrimitives.ReadUInt16BigEndian(tail[^sizeof(ushort)..]);
            offset += RecordTail + length;
            if (offset > message.Length)
            {
                return null;
            }

            bool isInternet = BinaryPrimitives.ReadUInt16BigEndian(tail[sizeof(ushort)..]) == InternetClass;
            if (isInternet && (index < answers || type == RecordType.Authority))
            {
                records.Add(new(name, type, ReadSeconds(tail[QuestionTail..]), offset - length, length));
            }
        }

        return records;
    }

    private static DnsAnswer Interpret(ReadOnlySpan<byte> message, List<Record> records, string name, RecordType type, bool isUnknown)
    {
        int seconds = int.MaxValue;
        for (int aliases = 0; records.Find(record => record.Is(name, RecordType.Alias)) is { } alias; aliases++)
        {
            if (aliases == MostAliases || ReadTarget(message, alias) is not { } target)
            {
                return DnsAnswer.Failure(LookupError.ServerFailed, name);
            }

            name = target;
            seconds = Math.Min(seconds, alias.Seconds);
        }

        List<Ipv4Address> addresses = [];
        foreach (Record record in isUnknown ? [] : records.FindAll(record => record.Is(name, type)))
        {
            seconds = Math.Min(seconds, record.Seconds);
            if (type == RecordType.Pointer && ReadTarget(message, record) is { } target && IsValidName(target))
            {
                return new(LookupError.None, target, [], seconds);
            }

            if (type == RecordType.Address && record.Length == Ipv4Address.Length)
            {
                addresses.Add(Ipv4Address.Read(message[record.Offset..]));
            }
        }

        if (addresses.Count > 0)
        {
            return new(LookupError.None, name, addresses, seconds);
        }

        // How long "no" holds is in the last field of the zone's authority record (RFC 2308).
        Record? authority = records.Find(record => record.Type == RecordType.Authority && record.Length >= sizeof(int));
        int negative = authority is null ? 0 : ReadSeconds(message[(authority.Offset + authority.Length - sizeof(int))..]);
        seconds = Math.Min(seconds, Math.Min(negative, authority?.Seconds ?? 0));
        return new(isUnknown ? LookupError.NoSuchName : LookupError.NoData, name, [], seconds);
    }

    private static string? ReadTarget(ReadOnlySpan<byte> message, Record record)
    {
        int offset = record.Offset;
        return ReadName(message, ref offset);
    }

    /// <summary>Null if it is damaged. A byte that could not be printed, or would pass for a dot, becomes a question mark.</summary>
    private static string? ReadName(ReadOnlySpan<byte> message, ref int offset)
    {
        var name = new StringBuilder();
        int place = offset;
        int pointers = 0;
        while (place < message.Length && name.Length <= LongestName && pointers <= MostPointers)
        {
            int length = message[place];
            int end = place + 1 + (length >= PointerMark ? 1 : length);
            if (end > message.Length || length is > LongestLabel and < PointerMark)
            {
                return null;
            }

            offset = pointers == 0 ? end : offset;
            if (length == 0)
            {
                return name.ToString();
            }

            if (length >= PointerMark)
            {
                place = (length - PointerMark) << 8 | message[place + 1];
                pointers++;
                continue;
            }

            name.Append(name.Length > 0 ? "." : "");
            foreach (byte letter in message[(place + 1)..end])
            {
                name.Append(letter is > (byte)' ' and <= (byte)'~' and not (byte)'.' ? (char)letter : '?');
            }

            place = end;
        }

        return null;
    }

    private sealed record Record(string Name, RecordType Type, int Seconds, int Offset, int Length)
    {
        public bool Is(string name, RecordType type) => Type == type && AreSame(Name, name);
    }
}
