using System.Text;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>What <c>$(…)</c> does.</summary>
internal static class Substitution
{
    /// <summary>Runs commands with copies of the variables and the directory. Their output comes without its last line ends.</summary>
    public static (string Output, int Status) Run(List<Chain> commands, Scope outer)
    {
        var capture = new CaptureChannel(outer.Shell.Memory);
        Scope scope = outer with { State = outer.State.Copy(), Output = capture, IsTested = false };
        int status = Interpreter.Run(commands, scope);
        outer.Cancellation.ThrowIfCancellationRequested();

        // With a part of its words missing, the command might do harm.
        ReadOnlySpan<byte> bytes = capture.TryTake() ?? throw new AbortException("there is not enough memory for the output of $(…)");
        var form = TextForm.FromMark(bytes);
        var legacy = new LegacyText(outer);
        bytes = bytes[(form?.Mark.Length ?? 0)..];
        string text = form is { Encoding: not UTF8Encoding } ? form.Encoding.GetString(bytes) : legacy.Decode(bytes);
        legacy.ExplainGuess(Scope.ShellName);
        return (text.Replace("\0", "").Replace("\r\n", "\n").TrimEnd('\n'), status);
    }
}
