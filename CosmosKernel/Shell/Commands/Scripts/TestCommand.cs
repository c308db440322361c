using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Scripts;

/// <summary><c>test</c>, and <c>[</c>, which needs a <c>]</c> at its end.</summary>
internal sealed class TestCommand(string name, string summary, string usage) : ScriptingCommand(name, summary, usage)
{
    public static TestCommand Test => new("test", "Check files, texts and numbers", "[CONDITION...]");

    public static TestCommand Bracket => new("[", "The same, up to a ]", "CONDITION... ]");

    public override string Details => """
        -e PATH  It exists       -f  is a file   -d  is a directory   -s  is not empty   -w  can be written
        -n TEXT  It is not empty -z  is empty    A = B   A != B       A -nt B  The file is newer; -ot older
        1 -eq 2  Numbers; also -ne -lt -le -gt -ge                    ! reverses; -a is and, -o is or
        Put variables in quotes, since an empty one is no word: if [ "$1" = yes ]; then echo good; fi
        """;

    internal override bool ReadsOwnOptions => true;

    // Here it is a text like any other.
    internal override bool KnowsHelpOption => false;

    public override int Run(CommandContext context)
    {
        string[] words = [.. context.Arguments];
        if (Name == "[")
        {
            words = words is [.. string[] inner, "]"]
                ? inner
                : throw new UsageException("the closing ] is missing; it needs a blank before it");
        }

        return new Condition(words, context).Holds() ? ExitStatus.Success : ExitStatus.Failure;
    }
}
