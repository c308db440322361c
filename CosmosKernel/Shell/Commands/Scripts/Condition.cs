using System.Globalization;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Scripts;

/// <summary>The words of <c>test</c>. Up to four, their number decides which is an operator, so any text can be compared.</summary>
internal sealed class Condition(string[] words, CommandContext context)
{
    private const string UnaryLetters = "nzefdsrwxtLhbcpSguk";

    private static readonly string[] Comparisons =
        ["=", "==", "!=", "<", ">", "-eq", "-ne", "-lt", "-le", "-gt", "-ge", "-nt", "-ot", "-ef"];

    private int _next;
    private int _depth;

    public bool Holds() => words switch
    {
        [] => false,
        [string only] => only.Length > 0,
        [string left, string sign, string right] when Comparisons.Contains(sign) => Compare(left, sign, right),
        [string left, "-a", string right] => left.Length > 0 && right.Length > 0,
        [string left, "-o", string right] => left.Length > 0 || right.Length > 0,
        ["!" or @"\!", .. string[] rest] and { Length: <= 4 } => !new Condition(rest, context).Holds(),
        ["(" or @"\(", .. string[] inner, ")" or @"\)"] and { Length: <= 4 } => new Condition(inner, context).Holds(),
        _ => ReadChoice() is var holds && _next == words.Length ? holds : throw Unexpected(),
    };

    private static long Number(string text) => long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long number)
        ? number
        : throw new UsageException($"'{text}' is not a whole number");

    private UsageException Unexpected() =>
        new($"{(_next < words.Length ? $"'{words[_next]}' is not expected" : "a value is missing")}; an empty variable needs quotes");

    private bool Take(string sign)
    {
        bool isNext = _next < words.Length && (words[_next] == sign || words[_next] == '\\' + sign);
        _next += isNext ? 1 : 0;
        return isNext;
    }

    private bool ReadChoice()
    {
        bool holds = ReadAll();
        while (Take("-o"))
        {
            holds |= ReadAll();
        }

        return holds;
    }

    private bool ReadAll()
    {
        bool holds = ReadOne();
        while (Take("-a"))
        {
            holds &= ReadOne();
        }

        return holds;
    }

    private bool ReadOne()
    {
        if (++_depth > Syntax.Parser.GreatestNesting)
        {
            throw new UsageException("the condition is nested too deep");
        }

        bool holds;
        if (words.AsSpan(_next) is [string left, string sign, string right, ..] && Comparisons.Contains(sign))
        {
            holds = Compare(left, sign, right);
            _next += 3;
        }
        else if (words.AsSpan(_next) is [['-', char letter], string operand, ..] && UnaryLetters.Contains(letter))
        {
            holds = Check(letter, operand);
            _next += 2;
        }
        else if (Take("("))
        {
            holds = ReadChoice() is var inner && Take(")") ? inner : throw Unexpected();
        }
        else
        {
            holds = Take("!") ? !ReadOne() : _next < words.Length ? words[_next++].Length > 0 : throw Unexpected();
        }

        _depth--;
        return holds;
    }

    private bool Compare(string left, string sign, string right) => sign switch
    {
        "=" or "==" => left == right,
        "!=" => left != right,
        "<" => string.CompareOrdinal(left, right) < 0,
        ">" => string.CompareOrdinal(left, right) > 0,
        "-eq" => Number(left) == Number(right),
        "-ne" => Number(left) != Number(right),
        "-lt" => Number(left) < Number(right),
        "-le" => Number(left) <= Number(right),
        "-gt" => Number(left) > Number(right),
        "-ge" => Number(left) >= Number(right),
        "-nt" => Find(left)?.Info.LastWriteTimeUtc > Find(right)?.Info.LastWriteTimeUtc,
        "-ot" => Find(left)?.Info.LastWriteTimeUtc < Find(right)?.Info.LastWriteTimeUtc,
        _ => Find(left) is { } one && Find(right) is { } other && Operand.AreSame(one.Path, other.Path),
    };

    private Operand? Find(string typed) =>
        typed.Length > 0 && Paths.Exists(context.WorkingDirectory, typed) ? Operand.Resolve(context, typed) : null;

    private bool Check(char letter, string operand) => letter switch
    {
        'n' => operand.Length > 0,
        'z' => operand.Length == 0,
        't' => Number(operand) switch
        {
            0 => context.IsInputTerminal,
            1 => context.IsOutputTerminal,
            2 => context.IsErrorTerminal,
            _ => false,
        },
        _ when operand == NullChannel.Path => letter is 'e' or 'c' or 'r' or 'w',
        _ => Find(operand) is { } item && Check(letter, item),
    };

    /// <summary>There are no links, devices, pipes with names, or owners.</summary>
    private static bool Check(char letter, Operand item) => letter switch
    {
        'e' or 'r' => true,
        'f' => !item.IsDirectory,
        'd' => item.IsDirectory,
        's' => item.Info is not FileInfo { Length: 0 },
        'w' => !item.Info.Attributes.HasFlag(FileAttributes.ReadOnly),
        'x' => item.IsDirectory || Path.GetFileName(item.ParentPath) == "bin" || Script.IsScript(item.Path, isInBin: false),
        _ => false,
    };
}
