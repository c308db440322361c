using System.Text.RegularExpressions;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text.Sed;

internal sealed class SedCommand() : Command("sed", "Change text by a script")
{
    private static readonly CommandOption Quiet = new('n', "quiet", "Print only what the script prints") { OtherName = "silent" };
    private static readonly CommandOption Expression = new('e', "expression", "A part of the script", "SCRIPT");
    private static readonly CommandOption ScriptFile = new('f', "file", "A file with a part of the script", "FILE");
    private static readonly CommandOption Separate = new('s', "separate", "Count the lines of each file anew");

    private static readonly CommandOption Extended = new('E', "regexp-extended", "( ) { } | + ? are special without a backslash")
    {
        OtherLetter = 'r',
    };

    private static readonly CommandOption InPlace = new('i', "in-place", "Change the files; -i.bak keeps the old ones", "SUFFIX")
    {
        IsValueOptional = true,
    };

    public override string Group => "Text";

    public override string Arguments => "[SCRIPT] [FILE...]";

    public override IReadOnlyList<CommandOption> Options => [Quiet, Expression, ScriptFile, Extended, InPlace, Separate];

    public override string Details => """
        sed 's/old/new/g' FILE    sed -n '5,10p' FILE    sed -i '/^#/d' FILE
        Commands: s y d D p P l n N g G h H x z a i c r w q Q = b t T : { }
        Addresses: 5  $  /pattern/  1~2  5,10  /a/,/b/  5,+2  0,/a/, and ! after any
        With -i, a file keeps its encoding and its line ends, and is replaced only when the new one is complete.
        """;

    public override int Run(CommandContext context)
    {
        var work = new FileWork(Name, context);
        bool isScriptFirst = context.LastOf(Expression, ScriptFile) is null;
        string script = isScriptFirst ? ReadFirstArgument(context) : ReadParts(work);
        List<string> files = [.. context.Arguments.Skip(isScriptFirst ? 1 : 0)];
        if (context.Has(InPlace) && files.Count == 0)
        {
            throw new UsageException("-i needs a file");
        }

        bool isQuiet = context.Has(Quiet) || script.StartsWith("#n\n", StringComparison.Ordinal);
        using var machine = new SedMachine(work, new SedParser(script, context.Has(Extended)).Parse(), isQuiet);
        machine.CreateOutputFiles();
        if (work.FailureCount == 0)
        {
            RunAll(work, machine, files.Count == 0 ? [Input.StandardName] : files, script);
        }

        return work.FailureCount > 0 ? ExitStatus.Misuse : machine.QuitStatus ?? ExitStatus.Success;
    }

    private static string ReadFirstArgument(CommandContext context) => context.Words switch
    {
        [] => throw new UsageException("SCRIPT is missing"),
        [{ IsFileName: true }, ..] => throw new UsageException("a wildcard cannot stand for the script; put that in quotes"),
        _ => context.Arguments[0],
    };

    private static string ReadParts(FileWork work)
    {
        List<string> parts = [];
        foreach ((CommandOption option, string? value) in work.Context.InOrder(Expression, ScriptFile))
        {
            parts.AddRange(option == Expression ? [value!] : Input.ReadAllLines(work, value!));
        }

        return string.Join('\n', parts);
    }

    private static void RunAll(FileWork work, SedMachine machine, List<string> files, string script)
    {
        try
        {
            if (work.Context.Has(InPlace))
            {
                work.ForEach(files.TakeWhile(_ => machine.QuitStatus is null), file => Rewrite(work, machine, file, script));
                return;
            }

            foreach (string[] group in files.Chunk(work.Context.Has(Separate) ? 1 : files.Count))
            {
                using var stream = new SedStream(work, new(group), script);
                machine.Run(stream);
            }
        }
        catch (RegexMatchTimeoutException)
        {
            throw PosixPattern.TookTooLong();
        }
        finally
        {
            work.Output.Finish();
        }
    }

    private static void Rewrite(FileWork work, SedMachine machine, Operand file, string script) =>
        WholeFile.Write(file.Require().RequireReplaceable(), expectedLength: 0, target =>
        {
            int failures = work.FailureCount;
            var buffered = new BufferedStream(target, Chunks.Size);
            using (var stream = new SedStream(work, new([file.Path]), script) { Target = buffered })
            {
                machine.Run(stream);
            }

            if (work.FailureCount > failures)
            {
                throw new CommandException("was left as it is");
            }

            buffered.Flush();
            if (work.Context.Value(InPlace) is { Length: > 0 } suffix)
            {
                File.Copy(file.Path, file.Path + suffix, overwrite: true);
            }
        });
}
