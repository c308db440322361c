using System.Text;
using System.Text.Unicode;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class CutCommand() : TextCommand("cut", "Take columns out of lines")
{
    private static readonly CommandOption Fields = new('f', "fields", "These fields, such as 1,3-5,9-", "LIST");
    private static readonly CommandOption Characters = new('c', "characters", "These characters", "LIST");
    private static readonly CommandOption Bytes = new('b', "bytes", "These bytes", "LIST");
    private static readonly CommandOption Delimiter = new('d', "delimiter", "What separates fields, in place of a tab", "CHARACTER");
    private static readonly CommandOption OnlyDelimited = new('s', "only-delimited", "Drop the lines without one");
    private static readonly CommandOption Complement = new(null, "complement", "All but those in the list");
    private static readonly CommandOption Joint = new(null, "output-delimiter", "What separates fields in the output", "TEXT");

    public override IReadOnlyList<CommandOption> Options =>
        [Fields, Characters, Bytes, Delimiter, OnlyDelimited, Complement, Joint, CommandOption.FromHabit('n', "whole-characters")];

    public override string Details => "Quotes in a CSV file mean nothing to it: every delimiter counts.";

    protected override void Run(CommandContext context, FileWork work)
    {
        if (Array.FindAll([Fields, Characters, Bytes], context.Has) is not [CommandOption unit])
        {
            throw new UsageException("it needs one of -f, -c and -b");
        }

        if (unit != Fields && context.LastOf(Delimiter, OnlyDelimited, Joint) is { } misplaced)
        {
            throw new UsageException($"--{misplaced.Name} needs -f");
        }

        var places = new PlaceList(context.OnlyValue(unit)!, context.Has(Complement));
        string delimiter = context.Value(Delimiter) is not (null or @"\t") and string given ? given : "\t";
        if (delimiter.EnumerateRunes().Count() != 1)
        {
            throw new UsageException($"the delimiter must be one character, not '{delimiter}'");
        }

        byte[] usual = Encoding.UTF8.GetBytes(delimiter);
        byte[]? joint = context.Value(Joint) is { } text ? Encoding.UTF8.GetBytes(text) : null;
        bool dropsPlainLines = context.Has(OnlyDelimited);
        Input.ForEach(work, context.Arguments, input =>
        {
            for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> line);)
            {
                if (unit != Fields)
                {
                    CutCharacters(work.Output, line, places, isUtf8: unit == Characters && Utf8.IsValid(line));
                    continue;
                }

                bool needsCodePage = usual.Length > 1 && !Utf8.IsValid(line) && context.Legacy.Rely().Holds(delimiter[0]);
                byte[] separator = needsCodePage ? context.Legacy.Page.GetBytes(delimiter) : usual;
                if (line.IndexOf(separator) >= 0)
                {
                    CutFields(work.Output, line, places, separator, joint ?? separator);
                }
                else if (!dropsPlainLines)
                {
                    work.Output.WriteLine(line);
                }
            }
        });
    }

    private static void CutCharacters(OutputBuffer output, ReadOnlySpan<byte> line, PlaceList places, bool isUtf8)
    {
        for (int place = 1; !line.IsEmpty; place++)
        {
            int length = 1;
            if (isUtf8)
            {
                Rune.DecodeFromUtf8(line, out _, out length);
            }

            if (places.Contains(place))
            {
                output.Write(line[..length]);
            }

            line = line[length..];
        }

        output.Write("\n"u8);
    }

    private static void CutFields(OutputBuffer output, ReadOnlySpan<byte> line, PlaceList places, byte[] separator, byte[] joint)
    {
        int place = 0;
        byte[] before = [];
        foreach (Range field in line.Split(separator))
        {
            if (places.Contains(++place))
            {
                output.Write(before);
                output.Write(line[field]);
                before = joint;
            }
        }

        output.Write("\n"u8);
    }
}
