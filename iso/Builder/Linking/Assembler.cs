using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Linking;

/// <summary>Runs clang on assembly sources.</summary>
internal sealed partial class Assembler(Llvm llvm, string includeFolder, string workFolder)
{
    private int _assembled;

    /// <summary>Assembles a source file; an object file or a library is passed through.</summary>
    public string ToLinkerInput(string path)
    {
        if (!Path.GetExtension(path).Equals(".S", StringComparison.OrdinalIgnoreCase))
        {
            return path;
        }

        // The number keeps apart sources of one name in different folders.
        string output = Path.Combine(workFolder, $"{Path.GetFileNameWithoutExtension(path)}.{_assembled++}.o");
        ToolResult result = Tool.Run(llvm.Clang, ["--target=x86_64-unknown-linux-gnu", "-c", "-g", "-I", includeFolder, "-o", output, path]);
        if (result.Succeeded)
        {
            return output;
        }

        BuildException.ThrowIfAny(ErrorLine().Matches(result.Output).Select(error => new BuildError(
            ErrorCode.ToolFailed, error.Groups["text"].Value.Trim(), new SourceLocation(Unescape(error.Groups["file"].Value), int.Parse(error.Groups["line"].Value)))));
        throw new BuildException(ErrorCode.ToolFailed, $"clang failed on {path}: {result.Output}");
    }

    /// <summary>The preprocessor hands the assembler its file names as C strings: backslashes doubled, other alphabets in octal UTF-8.</summary>
    private static string Unescape(string file) => File.Exists(file) ? file : Escapes().Replace(file, escape => escape.Groups["octal"].Success
        ? Encoding.UTF8.GetString([.. escape.Groups["octal"].Captures.Select(digits => Convert.ToByte(digits.Value, 8))])
        : @"\");

    [GeneratedRegex(@"\\\\|(\\(?<octal>[0-3][0-7]{2}))+")]
    private static partial Regex Escapes();

    [GeneratedRegex(@"^(?<file>[^<\n].*?):(?<line>\d+):\d+: (fatal )?error: (?<text>.*)$", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();
}
