using System.Text;
using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class HexdumpCommand() : TextCommand("hexdump", "Show bytes in hexadecimal and as text")
{
    private const int RowLength = 16;
    private const int HexWidth = (3 * RowLength) + 2;

    private static readonly CommandOption Skip = new('s', "skip", "Start at this byte", "OFFSET");
    private static readonly CommandOption Length = new('n', "length", "Show only so many bytes", "SIZE");
    private static readonly CommandOption All = new('v', "no-squeezing", "Show rows that repeat, in place of one *");
    private static readonly CommandOption Canonical = new('C', "canonical", "Accepted; this is the only format");

    public override IReadOnlyList<CommandOption> Options => [Skip, Length, All, Canonical];

    protected override void Run(CommandContext context, FileWork work)
    {
        long skipped = ByteCount.Parse(context.Value(Skip) ?? "0");
        long limit = context.Value(Length) is { } size ? ByteCount.Parse(size) : long.MaxValue;
        ForEachSection(work, input =>
        {
            input.Skip(skipped);
            long start = input.Position;
            long offset = start;
            using var buffered = new BufferedStream(input);
            byte[] row = new byte[RowLength], previous = new byte[RowLength];
            bool isRepeating = false;
            for (int count = RowLength; count == RowLength; offset += count, (row, previous) = (previous, row))
            {
                int wanted = (int)Math.Min(RowLength, limit - (offset - start));
                count = buffered.ReadAtLeast(row.AsSpan(0, wanted), wanted, throwOnEndOfStream: false);
                bool repeats = count == RowLength && offset > start && row.AsSpan().SequenceEqual(previous) && !context.Has(All);
                work.Output.Write(repeats ? (isRepeating ? "" : "*\n") : count > 0 ? Format(context, offset, row.AsSpan(0, count)) : "");
                isRepeating = repeats;
            }

            work.Output.Write(offset > 0 ? context.Paint($"{offset:x8}", Tint.Muted) + '\n' : "");
        });
    }

    private static string Format(CommandContext context, long offset, ReadOnlySpan<byte> row)
    {
        StringBuilder hex = new(HexWidth), text = new(RowLength);
        string digits = Convert.ToHexStringLower(row);
        for (int index = 0; index < row.Length; index++)
        {
            hex.Append(digits, 2 * index, 2).Append(index == (RowLength / 2) - 1 ? "  " : " ");
            text.Append(row[index] is >= (byte)' ' and <= (byte)'~' ? (char)row[index] : '.');
        }

        return $"{context.Paint($"{offset:x8}", Tint.Muted)}  {hex,-HexWidth}{context.Paint($"|{text}|", Tint.Accent)}\n";
    }
}
