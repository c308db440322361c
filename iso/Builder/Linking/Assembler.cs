using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Linking;

/// <summary>Runs clang on assembly sources.</summary>
internal sealed partial class Assembler(Llvm llvm, string includeFolder, string workFolder)
{
    private static readonly string[] Options = ["--target=x86_64-unknown-linux-gnu", "-c", "-g"];

    private int _assembled;

    private string[] Included => field ??= [.. Directory.GetFiles(includeFolder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];

    /// <summary>Assembles a user's source, each time, as it may include anything. An object file or a library is passed through.</summary>
    public string ToLinkerInput(string path)
    {
        if (!Path.GetExtension(path).Equals(".S", StringComparison.OrdinalIgnoreCase))
        {
            return path;
        }

        string output = NextOutput(path, ".o");
        Assemble(path, output);
        return output;
    }

    /// <summary>Assembles a source that includes only from the include folder, unless neither has changed.</summary>
    public string AssembleIfStale(string path)
    {
        string output = NextOutput(path, ".kept.o");

        // By its text, because a generated source is written anew in each build.
        Step.RunIfStale(output, [path, File.ReadAllText(path), .. Options], [llvm.Clang, .. Included], () => Assemble(path, output));
        return output;
    }

    // The number keeps apart sources of one name in different folders.
    private string NextOutput(string path, string ending) => Path.Combine(workFolder, $"{Path.GetFileNameWithoutExtension(path)}.{_assembled++}{ending}");

    private void Assemble(string path, string output)
    {
        ToolResult result = Tool.Run(llvm.Clang, [.. Options, "-I", includeFolder, "-o", output, path]);
        if (result.Succeeded)
        {
            return;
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
