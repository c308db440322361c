using System.Reflection;
using System.Runtime.CompilerServices;
using CosmosKernel.Drivers;

namespace CosmosKernel.Tests.Host.Devices;

public class KitWallTests
{
    [Fact]
    public void Our_drivers_see_no_internals_of_any_project()
    {
        string[] libraries = Directory.GetFiles(AppContext.BaseDirectory, "CosmosKernel.*.dll");
        string[] friends =
        [
            .. from path in libraries
               from attribute in Assembly.LoadFrom(path).GetCustomAttributes<InternalsVisibleToAttribute>()
               select attribute.AssemblyName,
        ];
        Assert.Contains(typeof(KitWallTests).Assembly.GetName().Name, friends);
        Assert.DoesNotContain(typeof(Power).Assembly.GetName().Name, friends);
    }
}
