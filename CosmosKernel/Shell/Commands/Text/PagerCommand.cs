using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Pager;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary><c>less</c>, and <c>more</c>, which ends with its text.</summary>
internal sealed class PagerCommand(string name, string summary, bool endsWithText) : TextCommand(name, summary)
{
    private static readonly CommandOption Numbers = new('N', "line-numbers", "Number the lines");
    private static readonly CommandOption IgnoreCase =
        new('i', "ignore-case", "Search in any case, even for capitals") { OtherLetter = 'I' };
    private static readonly CommandOption IfLong = new('F', "quit-if-one-screen", "Just print a text that fits the screen");
    private static readonly CommandOption Raw = CommandOption.FromHabit('R', "raw-control-chars");

    public static PagerCommand Less => new("less", "Show text a page at a time", endsWithText: false);

    public static PagerCommand More => new("more", "The same, but end with the text", endsWithText: true);

    public override IReadOnlyList<CommandOption> Options => [Numbers, IgnoreCase, IfLong, Raw];

    public override string Details => """
        Space b  PageDown PageUp  A page        /  ?   Search down or up      g  Home  The start
        d u                       Half a page   n  N   Again, or backwards    G  End   The end
        Down Up  Enter  j k       A row         q Esc  Quit, or the next file 12g      Line 12
        A search is a regular expression, and ignores case unless it has a capital.
        """;

    protected override void Run(CommandContext context, FileWork work)
    {
        if (!context.IsOutputTerminal || context.IsBackground || !context.Scope.Shell.HasTerminal)
        {
            Input.ForEach(work, context.Arguments, input => Chunks.Read(input, work.Output.Write));
            return;
        }

        if (context.Arguments.Count == 0 && context.IsInputTerminal)
        {
            throw new Running.UsageException("FILE is missing");
        }

        Input.ForEach(work, context.Arguments, input =>
        {
            var text = new PagedText(context, input);
            var view = new PageView(text, context.Has(Numbers)) { Size = context.Terminal.Size };
            List<string> rows = view.Draw();
            if (view.IsAtEnd && (endsWithText || context.Has(IfLong)))
            {
                rows.ForEach(work.Say);
                return;
            }

            string title = input.IsFile ? input.Source.Shown : "";
            new TextPager(context, text, view, title) { IgnoresCase = context.Has(IgnoreCase), QuitsAtEnd = endsWithText }.Run();
        });
    }
}
