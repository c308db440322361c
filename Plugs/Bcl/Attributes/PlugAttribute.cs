namespace IL2CPU.API.Attribs;

/// <summary>
/// Marks a class whose public static methods replace the methods of another type when the kernel is built.
/// An instance method takes its instance first; constructors are named <c>Ctor</c> and <c>Cctor</c>, accessors <c>get_X</c> and <c>set_X</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class PlugAttribute : Attribute
{
    /// <summary>Leaves the target to <see cref="Target"/> or <see cref="TargetName"/>.</summary>
    public PlugAttribute()
    {
    }

    /// <summary>Plugs a type that C# can name.</summary>
    /// <param name="target">See <see cref="Target"/>.</param>
    public PlugAttribute(Type target) => Target = target;

    /// <summary>Plugs a type by its name.</summary>
    /// <param name="targetName">See <see cref="TargetName"/>.</param>
    public PlugAttribute(string targetName) => TargetName = targetName;

    /// <summary>The type to plug. A generic type is given open: <c>typeof(List&lt;&gt;)</c>.</summary>
    public Type? Target { get; set; }

    /// <summary>The type to plug, as <c>Namespace.Outer+Inner, Assembly</c>. The assembly is needed only if several have such a type.</summary>
    public string? TargetName { get; set; }

    /// <summary>Whether the class is ignored, and no error, in a kernel that lacks the target type.</summary>
    public bool IsOptional { get; set; }

    /// <summary>Whether matching methods of the classes derived from the target are replaced too.</summary>
    public bool Inheritable { get; set; }
}
