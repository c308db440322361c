using System.Security.Cryptography;
using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class Sha256Command() : TextCommand("sha256sum", "Compute or check SHA-256 sums")
{
    private const int DigitCount = 2 * SHA256.HashSizeInBytes;

    private static readonly CommandOption Check = new('c', "check", "Read lists of sums, and check the files in them");
    private static readonly CommandOption Quiet = new(null, "quiet", "With -c, name only the files that fail");

    public override IReadOnlyList<CommandOption> Options => [Check, Quiet, CommandOption.FromHabit('b', "binary")];

    protected override void Run(CommandContext context, FileWork work) => Input.ForEach(work, context.Arguments, input =>
    {
        if (context.Has(Check))
        {
            CheckList(work, input);
        }
        else
        {
            work.Say($"{Hash(work, input)}  {input.Source.Shown}");
        }
    });

    private static string Hash(FileWork work, Input input)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        work.Progress.Begin(() => input.End);
        Chunks.Read(input, chunk =>
        {
            hash.AppendData(chunk);
            if (input.IsFile)
            {
                work.Progress.Advance(input.Source.Typed, chunk.Length);
            }
        });
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static void CheckList(FileWork work, Input list)
    {
        int number = 0, sums = 0, mismatches = 0;
        for (LineReader lines = list.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> bytes);)
        {
            number++;
            string line = work.Context.Legacy.Decode(bytes).TrimStart();
            if (line is "" or ['#', ..])
            {
                continue;
            }

            // The name follows a space, and then a second one or the star that marks a binary file.
            if (line.Length < DigitCount + 2 || !line[..DigitCount].All(char.IsAsciiHexDigit) || line[DigitCount] is not (' ' or '\t'))
            {
                throw new CommandException($"line {number} is not a SHA-256 sum and a name");
            }

            sums++;
            Input.ForEach(work, [line[(DigitCount + (line[DigitCount + 1] is ' ' or '*' ? 2 : 1))..]], file =>
            {
                bool matches = line.StartsWith(Hash(work, file), StringComparison.OrdinalIgnoreCase);
                mismatches += matches ? 0 : 1;
                if (!matches || !work.Context.Has(Quiet))
                {
                    work.Say($"{file.Source.Shown}: {work.Context.Paint(matches ? "OK" : "FAILED", matches ? Tint.Good : Tint.Bad)}");
                }
            });
        }

        if (sums == 0 || mismatches > 0)
        {
            throw new CommandException(sums == 0 ? "holds no sums" : $"{mismatches} of {sums} did not match");
        }
    }
}
