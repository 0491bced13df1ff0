import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { inputSchemaFault, requireValidInput } from '../../api/saga/type/input-schema.js';
import { readDataFile, readTypeFiles } from '../../cli/saga/files.js';
import { parseExact, stringifyExact } from '../../domain/json.js';
import { ROOT, scratchFolder } from '../support/command.js';

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
const read = (name, content) => readDataFile(join(folderWith({ [name]: content }), name));

describe('types as code', () => {
  describe('in files', () => {
    it('read the same however they are saved, with numbers as written', async () => {
      const json =
        '{"a":{"n":[1.10,12345678901234567890,1e3]},"b":{"n":[1.10,12345678901234567890,1e3],"200":"no"}}';
      const yaml = 'a: &a\n  n: [1.10, 12345678901234567890, 1e3]\nb:\n  <<: *a\n  200: no\n';
      for (const [name, text] of Object.entries({ 't.yaml': yaml, 't.JSON': `${json}\n` }))
        for (const saved of [
          text,
          `\ufeff${text.replaceAll('\n', '\r\n')}`,
          text.replaceAll('\n', '\r'),
          Buffer.from(`\ufeff${text}`, 'utf16le'),
        ])
          assert.equal(stringifyExact(await read(name, saved)), stringifyExact(parseExact(json)));
    });

    it('are refused with their file and line', async () => {
      for (const [name, content, cause] of [
        ['t.yaml', 'a: 1\nzip: 01234', /t\.yaml:2: JSON has no number "01234"/],
        ['t.yaml', 'a: 1\na: 2', /t\.yaml:2: .*unique/],
        ['t.yaml', 'a: 1\nb: {c: ${input.c}}', /t\.yaml:2: .*in quotes/],
        ['t.yaml', 'a: &a [*a]', /t\.yaml:1: .*contain itself/],
        ['t.yaml', 'a: !env HOME', /t\.yaml:1: .*!env/],
        ['t.yaml', 'a: 1\n---\nb: 1', /t\.yaml:2: .*one document/],
        ['t.yaml', Buffer.from('a: caf\xe9', 'latin1'), /t\.yaml: .*UTF-8/],
        ['t.json', '{\n"a": [1,]}', /t\.json:2: /],
        ['t.json', ' ', /t\.json: .*empty/],
      ])
        await assert.rejects(read(name, content), cause);
    });

    it('are found in folders, each once', async () => {
      const others = { 'a.test.yaml': '[', '.hidden.yml': '[', 'README.md': '[' };
      const folder = folderWith({ 'a.yaml': 'x: 1', 'more/b.json': '{}', ...others });
      const found = await readTypeFiles([folder, join(folder, 'a.yaml')]);
      assert.deepEqual(
        found.map(({ name }) => name),
        ['a', 'b'],
      );
      await assert.rejects(
        readTypeFiles([folder, folderWith({ 'b.yml': '{}' })]),
        /defines the type "b" too/,
      );
      await assert.rejects(readTypeFiles([join(folder, 'c')]), /no such file/);
    });

    it('fit the schema for editors, unless a field is wrong', () => {
      const json = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
      const fits = new Ajv({ strict: false, validateFormats: false }).compile(
        json('dist/saga-type.schema.json'),
      );
      for (const name of ['trip', 'stripe', 'provisioning'])
        assert.ok(fits({ $schema: 'x', ...json(`examples/${name}/type.json`) }), JSON.stringify(fits.errors));
      for (const wrong of [
        {},
        { steps: [{ name: 'a', ulr: 'x' }] },
        { steps: [{ name: 'a', do: { url: 1 } }] },
      ])
        assert.ok(!fits(wrong), JSON.stringify(wrong));
    });
  });

  describe('with an inputSchema', () => {
    function faultOf(schema, input) {
      assert.equal(inputSchemaFault(schema), undefined);
      try {
        return requireValidInput(schema, parseExact(input));
      } catch (error) {
        assert.equal(error.kind, 'invalid', error.stack);
        return error.message;
      }
    }

    it('name the field that does not fit, and compare numbers exactly', () => {
      const [even, odd] = ['9007199254740992', '9007199254740993'];
      for (const [schema, good, bad, message] of [
        ['{"items":{"required":["constructor"]}}', '[]', '[{}]', 'input[0].constructor is required.'],
        ['{"additionalProperties":false}', '{}', '{"a":1}', 'input.a is not an allowed field.'],
        ['{"propertyNames":{"enum":["a"]}}', '{"a":1}', '{"b":1}', 'input.b is not an allowed field.'],
        [
          '{"properties":{"a/b":{"format":"uuid"}}}',
          '{}',
          '{"a/b":"x"}',
          'input.a/b must match format "uuid".',
        ],
        ['{"type":"integer"}', '1.0', `${odd}.5`, 'input must be integer.'],
        [`{"maximum":${even}}`, even, odd, `input must be at most ${even}.`],
        ['{"exclusiveMinimum":0}', '1e-400', '-0.0', 'input must be more than 0.'],
        ['{"minimum":-1.5}', '0', '-2', 'input must be at least -1.5.'],
        [`{"enum":[${odd}]}`, odd, even, `input must be one of [${odd}].`],
        ['{"const":{"a":1}}', '{"a":1.0}', 'null', 'input must be {"a":1}.'],
        ['{"uniqueItems":true}', `[${even},${odd}]`, '[1,1.0]', 'input must not hold an item twice.'],
        ['{"multipleOf":0.01}', '1e999999999', '19.999', 'input must be a multiple of 0.01.'],
        [
          '{"items":{"$ref":"#/$defs/n"},"$defs":{"n":{"minimum":2}}}',
          '[2.0]',
          '[2,1.0]',
          'input[1] must be at least 2.',
        ],
        [
          '{"$schema":"http://json-schema.org/draft-07/schema#","if":{"type":"object"},"then":{"required":["a"]}}',
          '1',
          '{}',
          'input.a is required.',
        ],
      ])
        assert.deepEqual([faultOf(schema, good), faultOf(schema, bad)], [undefined, message], schema);
    });

    it('find multiples and limits as whole numbers of cents do', () => {
      const money = (cents) => (cents / 100).toFixed(2);
      const property = fc.property(
        fc.integer({ min: -300, max: 300 }),
        fc.constantFrom(1, 5, 8, 100),
        (cents, step) => {
          const fits = (keyword) => !faultOf(`{"${keyword}":${money(step)}}`, money(cents));
          assert.deepEqual([fits('multipleOf'), fits('minimum')], [cents % step === 0, cents >= step]);
        },
      );
      fc.assert(property, { seed: 1, numRuns: 200 });
    });

    it('stop a check that would not end, and go on checking', () => {
      const schema = '{"pattern":"^(a+)+$"}';
      assert.match(faultOf(schema, `"${'a'.repeat(60)}!"`), /could not be checked.*more than 100 ms/);
      assert.equal(faultOf(schema, '"aa"'), undefined);
    });

    it('are refused by the name of what cannot be checked', () => {
      for (const [schema, cause] of [
        [{ properties: { a: { minLenght: 1 } } }, /keyword "minLenght" is not supported/],
        [{ $async: true, type: 'string' }, /"\$async"/],
        [{ $async: true }, /"\$async"/],
        [{ items: { contentEncoding: 'base64' } }, /"contentEncoding"/],
        [{ $dynamicRef: '#a' }, /"\$dynamicRef"/],
        [{ format: 'iban' }, /format "iban" is not one of/],
        [{ $ref: 'other.json' }, /\$ref other\.json is not within/],
        [{ $ref: '#' }, /leads back to itself/],
        [{ pattern: '(' }, /regular expression/],
        [{ properties: { a: { minimum: '1' } } }, /^properties,a,minimum must be number/],
        [{ $schema: 'http://json-schema.org/draft-04/schema#' }, /^\$schema must name/],
        [{ title: 'x'.repeat(66_000) }, /64 KiB/],
      ]) {
        const fault = inputSchemaFault(JSON.stringify(schema));
        assert.match(`${fault?.path} ${fault?.message}`, cause);
      }
    });
  });
});
