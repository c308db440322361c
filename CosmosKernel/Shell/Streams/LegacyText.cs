using System.Text;
using System.Text.Unicode;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Streams;

/// <summary>
/// How one command reads text that is not UTF-8: in the code page that <c>$CODEPAGE</c> names, or else in Windows-1252. That is a guess,
/// which the user is told of if the result depends on it.
/// </summary>
internal sealed class LegacyText(Scope scope)
{
    private bool _hasGuessed;

    private string? Chosen => scope.State.Variables[CodePage.Variable] is { Length: > 0 } number ? number : null;

    public CodePage Page => Chosen is null
        ? CodePage.Western
        : CodePage.Find(Chosen) ?? throw new CommandException($"{CodePage.Variable} is '{Chosen}', and must be one of {CodePage.Numbers}");

    /// <summary>The code page, for a result that depends on it.</summary>
    public CodePage Rely()
    {
        _hasGuessed = Chosen is null;
        return Page;
    }

    public string Decode(ReadOnlySpan<byte> line, bool matters = true) =>
        Utf8.IsValid(line) ? Encoding.UTF8.GetString(line) : (matters && !line.Contains((byte)0) ? Rely() : Page).ReadEither(line);

    /// <summary>Comes after the command, and speaks once for each line that was typed.</summary>
    public void ExplainGuess(string commandName)
    {
        if (_hasGuessed && !scope.Shell.HasExplainedCodePage)
        {
            scope.Shell.HasExplainedCodePage = true;
            if (scope.Error.IsTerminal)
            {
                scope.Shell.StartFreshLine();
            }

            scope.Report(commandName, $"text that is not UTF-8 was read as {Page.EncodingName}; 'help text' tells how to choose");
        }
    }
}
