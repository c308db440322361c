using CosmosKernel.Tests.Booted.Harness;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestClassOrderer(typeof(OrderByName))]
[assembly: TestMethodOrderer(typeof(OrderByName))]
[assembly: TestCaseOrderer(typeof(OrderByName))]

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>
/// Tests share machines, so their order is part of what they see. xunit's own depends on the checkout's path, and a failure in one
/// checkout would not show in another.
/// </summary>
public sealed class OrderByName : ITestClassOrderer, ITestMethodOrderer, ITestCaseOrderer
{
    IReadOnlyCollection<TClass> ITestClassOrderer.OrderTestClasses<TClass>(IReadOnlyCollection<TClass> classes) =>
        [.. classes.OrderBy(item => item?.TestClassName, StringComparer.Ordinal)];

    IReadOnlyCollection<TMethod> ITestMethodOrderer.OrderTestMethods<TMethod>(IReadOnlyCollection<TMethod> methods) =>
        [.. methods.OrderBy(item => item?.MethodName, StringComparer.Ordinal)];

    IReadOnlyCollection<TCase> ITestCaseOrderer.OrderTestCases<TCase>(IReadOnlyCollection<TCase> cases) =>
        [.. cases.OrderBy(item => item.TestCaseDisplayName, StringComparer.Ordinal)];
}
