using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>
/// Refuses <c>rm -r old\ photos</c> if "old photos" exists. Here that is two words, since <c>0:\</c> may end one, and the command
/// would take the wrong files.
/// </summary>
internal static class EscapedSpace
{
    private static readonly string[] TakeNoFiles = ["echo", "true", "false", "set", "export", "printf", "tr"];

    public static void Refuse(List<Stage> stages, Scope scope)
    {
        if (stages.TrueForAll(stage => stage.EscapedReadings.Count == 0))
        {
            return;
        }

        IEnumerable<Stage> endangered = stages.Where(stage => stage.Words is not [{ Plain: { } name }, ..] || !TakeNoFiles.Contains(name));
        foreach (Word reading in endangered.SelectMany(stage => stage.EscapedReadings).Reverse())
        {
            if (Expander.Preview(scope).Expand(reading) is [{ Text: string path }, ..] && Paths.Exists(scope.State.Directory, path))
            {
                string advice = $"for one name, write {Quoting.Quote(path)}; for two, put the first in quotes";
                throw new SyntaxException($"a backslash does not join words here: {advice}");
            }
        }
    }
}
