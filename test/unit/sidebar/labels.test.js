import assert from 'node:assert/strict';
import fc from 'fast-check';
import { labelsOfPaths } from '../../../src/editor/rows/path-labels';
import { PATH_SYNTAXES } from '../../../src/tree/path-syntaxes';
import { seeded } from '../support';

describe('labels for a list of paths', () => {
  it('keep a short path whole, and the end of a long one', () => {
    assert.deepEqual(labelsOfPaths(['$', '$[0].a', 'app.json:$.y', 'src/a.txt', "$.metadata.annotations['a.b/c'].x"]), [
      '$',
      '[0].a',
      'app.json:y',
      'src/a.txt',
      "…['a.b/c'].x",
    ]);
  });

  it('keep the keys that tell apart paths that end alike', () => {
    const inContainer = (index) => `$.spec.template.spec.containers[${index}].resources.limits.cpu`;
    assert.deepEqual(labelsOfPaths([0, 1].map(inContainer)), ['…containers[0]…cpu', '…containers[1]…cpu']);
    assert.deepEqual(labelsOfPaths(['web', 'db'].map((chart) => `charts/${chart}/values.yaml:$.image.tag`)), [
      '…web…image.tag',
      '…db…image.tag',
    ]);
  });

  it('show an XML element by its key', () => {
    const paths = [
      "/resources/string[@name='title']",
      "/project/dependencies/dependency[groupId='org.junit'][artifactId='junit']/version",
      `/Project/ItemGroup[2]/Compile[@Include="src/it's [1].cs"]/@Link`,
      "/plist/dict/key[.='Security']/following-sibling::*[1]/key[.='Loads']",
    ];
    assert.deepEqual(labelsOfPaths(paths), [
      '/resources/title',
      '…junit/version',
      "…src/it's [1].cs/@Link",
      '…dict/Security/Loads',
    ]);
  });

  it('differ wherever the paths do', () => {
    const key = fc.constantFrom('alpha', 'a-rather-long-key', 'resources', 0, 1);
    const paths = fc.uniqueArray(fc.array(key, { minLength: 4, maxLength: 4 }).map(PATH_SYNTAXES.jsonpath), {
      maxLength: 8,
    });
    fc.assert(
      fc.property(paths, (all) => assert.equal(new Set(labelsOfPaths(all)).size, all.length)),
      seeded(500),
    );
  });
});
