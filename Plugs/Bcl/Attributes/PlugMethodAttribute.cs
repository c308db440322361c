namespace IL2CPU.API.Attribs;

/// <summary>Adjusts how one method of a plug class is matched.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PlugMethodAttribute : Attribute
{
    /// <summary>
    /// Names the target in place of the method's own name, as <c>System.Void System.Console.Beep(System.Int32, System.Int32)</c>.
    /// Punctuation is ignored, so underscores may stand for it.
    /// </summary>
    public string? Signature { get; set; }

    /// <summary>False makes the method an ordinary one, which replaces nothing.</summary>
    public bool Enabled { get; set; } = true;

    /// <summary>Whether it is no error if the method matches nothing.</summary>
    public bool IsOptional { get; set; }
}
