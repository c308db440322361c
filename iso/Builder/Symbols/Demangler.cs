using System.Text;
using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Symbols;

/// <summary>
/// Makes linker symbols readable, without generic arguments or parameters. ILCompiler writes
/// <c>Assembly_Namespace_Type__Method</c> and turns all punctuation into underscores, so only the list of types can undo it.
/// </summary>
internal sealed partial class Demangler
{
    private const string Separator = "__";
    private const string BuiltInTypes = "Object String Bool=Boolean Char Int8=SByte UInt8=Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double";

    /// <summary>ILCompiler has short names for the built-in types.</summary>
    private readonly Dictionary<string, (string Assembly, string Type)> _types = BuiltInTypes.Split(' ')
        .Select(names => names.Split('='))
        .ToDictionary(names => names[0], names => ("System.Private.CoreLib", $"System.{names[^1]}"));

    public Demangler(IEnumerable<(string Assembly, string Type)> typeNames)
    {
        foreach ((string assembly, string type) in typeNames)
        {
            _types.TryAdd(Mangle($"{assembly.Replace("System.Private.", "S.P.", StringComparison.Ordinal)}_{type}"), (assembly, type));
        }
    }

    public FunctionName Demangle(string symbol) =>
        (symbol.StartsWith("_Z", StringComparison.Ordinal) ? DemangleNative(symbol) : DemangleManaged(symbol)) ?? new FunctionName("", WithoutGenericArguments(symbol));

    public static string Readable(string typeName) => Arity().Replace(typeName, "").Replace('/', '.');

    /// <summary>What ILCompiler makes of a name.</summary>
    public static string Mangle(string name) => string.Create(name.Length, name, static (mangled, name) =>
    {
        for (int i = 0; i < name.Length; i++)
        {
            mangled[i] = char.IsAsciiLetterOrDigit(name[i]) ? name[i] : '_';
        }
    });

    private FunctionName? DemangleManaged(string symbol)
    {
        string plain = StubPrefix().Replace(WithoutGenericArguments(symbol), "");
        for (int end = plain.Length - Separator.Length - 1; end > 0; end--)
        {
            if (plain.AsSpan(end).StartsWith(Separator) && _types.TryGetValue(plain[..end], out (string Assembly, string Type) owner))
            {
                return new FunctionName(Readable(owner.Type) + ".", MethodName(plain[(end + Separator.Length)..]), owner.Assembly);
            }
        }

        return null;
    }

    private static string MethodName(string mangled)
    {
        string name = OverloadNumber().Replace(mangled, "");
        return name switch
        {
            "_ctor" or "_cctor" => $".{name[1..]}",
            "_Main__" => "<Main>$",
            _ => LambdaOwner().Replace(name, "<$1>"),
        };
    }

    /// <summary>Reads the qualified name at the start of an Itanium C++ symbol: a run of length-prefixed words.</summary>
    private static FunctionName? DemangleNative(string symbol)
    {
        var words = new List<string>();
        Match start = NativeStart().Match(symbol);
        int position = start.Length;
        while (WordLength().Match(symbol, position) is { Success: true } digits && (words.Count == 0 || start.Groups["nested"].Success))
        {
            int length = int.Parse(digits.Groups["length"].ValueSpan);
            position += digits.Length;
            if (position + length > symbol.Length)
            {
                return null;
            }

            words.Add(symbol.Substring(position, length));
            position += length;
        }

        if (words.Count == 0)
        {
            return null;
        }

        if (start.Groups["nested"].Success && symbol.AsSpan(position) is ['C' or 'D', >= '0' and <= '2', ..] special)
        {
            words.Add(special[0] == 'D' ? $"~{words[^1]}" : words[^1]);
        }

        return new FunctionName(string.Concat(words.SkipLast(1).Select(word => word + "::")), words[^1]);
    }

    private static string WithoutGenericArguments(string symbol)
    {
        var plain = new StringBuilder();
        int depth = 0;
        foreach (char letter in symbol)
        {
            depth += letter == '<' ? 1 : 0;
            if (depth == 0)
            {
                plain.Append(letter);
            }

            depth -= letter == '>' && depth > 0 ? 1 : 0;
        }

        return plain.ToString();
    }

    [GeneratedRegex("^(unbox_|__unbox_)")]
    private static partial Regex StubPrefix();

    [GeneratedRegex("^_(.+?)_(?=[bg]__)")]
    private static partial Regex LambdaOwner();

    [GeneratedRegex("`[0-9]+")]
    private static partial Regex Arity();

    // Lambdas and local functions end in numbers of their own, after a double underscore.
    [GeneratedRegex("(?<!__.*)_[0-9]+$")]
    private static partial Regex OverloadNumber();

    [GeneratedRegex("^_Z(?<nested>N[KV]?)?")]
    private static partial Regex NativeStart();

    [GeneratedRegex(@"\GL?(?<length>[0-9]{1,4})")]
    private static partial Regex WordLength();
}
