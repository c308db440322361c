using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>A command that reads the files that it is given, or else standard input.</summary>
internal abstract class TextCommand(string name, string summary) : FileCommand(name, summary)
{
    protected static readonly CommandOption NoHeadings = new('q', "quiet", "Never show the files' names");
    protected static readonly CommandOption Headings = new('v', "verbose", "Always show them");

    public override string Group => "Text";

    public override string Arguments => "[FILE...]";

    /// <summary>Reads each file, under its name if there are several.</summary>
    protected static void ForEachSection(FileWork work, Action<Input> read)
    {
        string gap = "";
        Input.ForEach(work, work.Context.Arguments, input =>
        {
            if (work.Context.LastOf(NoHeadings, Headings) is { } choice ? choice == Headings : work.Context.Arguments.Count > 1)
            {
                work.Output.Write($"{gap}{work.Context.Paint($"==> {input.Source.Shown} <==", Tint.Heading)}\n");
                gap = "\n";
            }

            read(input);
        });
    }
}
