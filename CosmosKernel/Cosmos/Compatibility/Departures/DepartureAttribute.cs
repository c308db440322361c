namespace CosmosKernel.Compatibility.Departures;

/// <summary>
/// Marks where Cosmos's class library differs from .NET's. In a Cosmos kernel's own projects, the build sends each use of the
/// target's members to the public member of the same name here. Unlike a plug, that leaves packages with the .NET that they expect.
/// An instance comes as the first parameter, and <c>Ctor</c> returns the new object.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class DepartureAttribute(Type target) : Attribute
{
    public Type Target => target;
}
